title: Accelerating particle swarm optimization using crisscross search
source: Meng, Li, Yin, Chen and Guo (2016), Information Sciences 329, 52-72
algorithm: CSPSO
notes:
  - The rivals of Tables 6 to 20 are copied from other papers, whose protocols may differ. We give
    each the budget, start ranges and population that this paper states, and its own other settings.
  - The printed ALC-PSO and DMS-PSO fit 200,000 evaluations, and not the stated 100,000, so Tables 7
    and 9 appear not to be at equal budgets. Their figures are judged at 200,000, and the claims
    with every rival rerun at 100,000.
  - CSPSO's own budgets are in doubt. Tables 2 (200,000) and 6 and 7 (100,000) print the same mean
    and deviation on f10, f11 and f17, and f3 and f12 fit three times the stated budget. More
    evaluations do not free our stalled runs on f5, f6, f9 and f14. We keep to what is stated.
  - The paper gives no bound rule. Ours is to clip, and a swarm that settles on a bound stays there,
    which gives some very large means. Claims are also tested with stray coordinates redrawn.
  - Most rows of Tables 8 and 9 lack a cell, so only the columns that can be placed are listed.
  - The rotations of olpso/f11 to f14 are not published, so ours are other matrices of that kind.
  - Figures 1 and 2 show one run each; we compare the means of 30.

tables:
  2:
    title: CSPSO, PSO + CSO and PSO
    sweeps: [table-2.yaml]
    measure: error
    readings:
      - reading: stray coordinates redrawn
        columns: {CSPSO: CSPSO redrawing, PSO + CSO: PSO + CSO redrawing, PSO: PSO redrawing}
    claims:
      - claim: CSPSO's error is 0 on f1 to f9, f14 and f15
        test: reaches
        problems: [cspso/f1, cspso/f2, cspso/f3, cspso/f4, cspso/f5, cspso/f6, cspso/f7, cspso/f8,
                   cspso/f9, cspso/f14, cspso/f15]
        limit: 0
      - claim: CSPSO is never worse than PSO or PSO + CSO
        test: best
      - claim: CSPSO ranks first, and the three differ significantly
        test: friedman
      - claim: CSPSO is significantly better than PSO
        test: finner
        against: [PSO]
        among: [PSO + CSO, PSO]
  6:
    title: The first group of rivals; CSPSO* starts in the biased ranges
    sweeps: [first-group.yaml, first-group-biased.yaml]
    measure: error
    copied: &first [TLPSO-IDL, FLPSO-QIW, RPPSO, APSO, FPSO]
    readings:
      - reading: stray coordinates redrawn
        columns: {CSPSO: CSPSO redrawing, CSPSO*: CSPSO* redrawing}
      - &linked
        reading: FPSO's links cut over the whole run
        columns: {FPSO: FPSO linked}
        fitted: true
        for: [figures, claims]
      - &first-as-printed
        reading: the copied rivals as printed
        printed: [APSO, FPSO]
    claims:
      - claim: CSPSO ranks first in the first group, whose members differ significantly
        test: friedman
        against: *first
      - claim: CSPSO is significantly better than FLPSO-QIW, RPPSO, APSO and FPSO
        test: finner
        against: [FLPSO-QIW, RPPSO, APSO, FPSO]
        among: *first
      - claim: From a biased start, CSPSO is still never worse than the first group
        test: best
        algorithm: CSPSO*
        against: *first
  7:
    title: The second group of rivals; CSPSO* starts in the biased ranges
    sweeps: [second-group.yaml, second-group-biased.yaml, second-group-longer.yaml]
    measure: error
    copied: &second [ALC-PSO, DMS-PSO, CFPSO]
    readings:
      - reading: stray coordinates redrawn
        columns: {CSPSO: CSPSO redrawing, CSPSO*: CSPSO* redrawing, ALC-PSO: ALC-PSO redrawing}
      - &longer
        reading: 200,000 evaluations
        columns: {ALC-PSO: "ALC-PSO at 200,000", DMS-PSO: "DMS-PSO at 200,000"}
        fitted: true
        for: figures
      - &keeping
        reading: a catfish that keeps its personal best
        columns: {CFPSO: CFPSO keeping}
        fitted: true
        for: [figures, claims]
      - &second-as-printed
        reading: the copied rivals as printed
        printed: *second
    claims:
      - claim: CSPSO ranks first in the second group, whose members differ significantly
        test: friedman
        against: *second
      - claim: CSPSO is significantly better than ALC-PSO, DMS-PSO and CFPSO
        test: finner
        against: *second
      - claim: From a biased start, CSPSO is still never worse than the second group
        test: best
        algorithm: CSPSO*
        against: *second
      - claim: A biased start costs little (read as less than a factor of 10)
        test: similar
        against: [CSPSO*]
        factor: 10
  8:
    title: Success rates and SP in the first group
    sweeps: [first-group.yaml]
    copied: [APSO, FPSO]
    readings:
      - &redrawn
        reading: stray coordinates redrawn
        columns: {CSPSO: CSPSO redrawing}
      - *linked
      - *first-as-printed
    claims:
      - claim: CSPSO succeeds in every run on 11 of the first group's 12 functions
        test: reaches
        statistic: success_rate
        limit: 100
        count: 11
      - claim: CSPSO needs fewer evaluations than APSO and FPSO on f1, f3, f4 and f6 to f8
        test: wins
        statistic: sp
        problems: [cspso/f1, cspso/f3, cspso/f4, cspso/f6, cspso/f7, cspso/f8]
  9:
    title: Success rates and SP in the second group
    sweeps: [second-group.yaml, second-group-longer.yaml]
    copied: *second
    readings:
      - reading: stray coordinates redrawn
        columns: {CSPSO: CSPSO redrawing, ALC-PSO: ALC-PSO redrawing}
      - *longer
      - *keeping
      - *second-as-printed
    claims:
      - claim: CSPSO succeeds in every run on all of the second group's functions
        test: reaches
        statistic: success_rate
        limit: 100
      - claim: CSPSO needs fewer evaluations than the second group on f1 to f3 and f5 to f9
        test: wins
        statistic: sp
        problems: [cspso/f1, cspso/f2, cspso/f3, cspso/f5, cspso/f6, cspso/f7, cspso/f8, cspso/f9]
  15:
    title: CLPSO and OLPSO
    sweeps: [table-15.yaml]
    measure: error
    copied: &learners [CLPSO, OLPSO-G, OLPSO-L]
    readings:
      - *redrawn
      - {reading: the copied rivals as printed, printed: *learners}
    claims:
      - claim: CSPSO ranks above CLPSO and both OLPSOs, and the four differ significantly
        test: friedman
      - claim: CSPSO is significantly better than CLPSO and OLPSO-G
        test: finner
        against: [CLPSO, OLPSO-G]
        among: [CLPSO, OLPSO-G, OLPSO-L]
  20:
    title: Ten functions of CEC 2005
    sweeps: [table-20.yaml]
    measure: error
    copied: &six [CPSO-H, APSO, GOPSO, CLPSO, DNSCLPSO, DNSPSO]
    readings:
      - *redrawn
      - {reading: the copied rivals as printed, printed: *six}
    claims:
      - claim: CSPSO ranks first on CEC 2005, and the seven differ significantly
        test: friedman
      - claim: CSPSO is significantly better than all six rivals on CEC 2005
        test: finner
  fig1:
    title: Without horizontal crossover
    sweeps: [figure-1.yaml]
    claims:
      - claim: Horizontal crossover helps on f13 and f16
        test: wins
  fig2:
    title: Without vertical crossover
    sweeps: [figure-2.yaml]
    claims:
      - claim: Vertical crossover helps on f9 and f5
        test: wins
  fig3:
    title: The probability of vertical crossover
    sweeps: [figure-3.yaml]
    claims:
      - claim: The probability matters little on f3 (read as less than a factor of 10)
        test: similar
        algorithm: CSPSO vertical=0.8
        problems: [cspso/f3]
        factor: 10
      - claim: A probability near 0.8 is best on f11 (read as 0.7 to 0.9)
        test: best
        algorithm: [CSPSO vertical=0.7, CSPSO vertical=0.8, CSPSO vertical=0.9]
        problems: [cspso/f11]
