title: A new genetic algorithm for solving optimization problems
source: Elsayed, Sarker and Essam (2014), Engineering Applications of Artificial Intelligence 27, 57-69
algorithm: GA-MPC
notes:
  - Table B1 is run twice. Its figures are judged by GA-MPC as the authors' program for CEC 2011 has
    it, which chooses parents otherwise than the paper says, and sets the bound rule and β by
    problem. The column GA-MPC is as the paper describes it, and so are all other tables.
  - On the ten power problems the paper does not say how it treated the constraints, and a port of
    the program misses the print too. Those figures are no evidence against the method.
  - The shrinking tolerance is off, since as Eq. (6) is printed it changes no ranking. It was
    probably meant to, and g03 and g13 need it, so Table A1 is also run with it.
  - The paper does not say how infeasible runs enter a mean. Our figures are of the feasible runs.
  - The percentages of Tables 4 and 5 are given as shares. Ours are over a whole first generation.
  - For Figure 6 we take the population's mean distance to the best known point, as a share of the
    first population's, and the median of 25 runs. The text does not say which of the two problems
    its percentages are of, so one is enough.

tables:
  A1:
    title: CEC 2006
    sweeps: [cec2006.yaml, cec2006-mde.yaml]
    copied: [APF-GA, MDE, ECHT-EP2, "MDE at 240,000"]
    readings:
      - reading: the shrinking tolerance
        columns: {GA-MPC: GA-MPC with tolerance}
      - reading: stray coordinates reflected
        columns: {GA-MPC: GA-MPC reflecting}
      - reading: reflection and a tolerance that falls as a fifth power
        columns: {GA-MPC: GA-MPC with epsilon}
        fitted: true
      - reading: the copied rivals as printed
        printed: [MDE, ECHT-EP2]
    claims:
      - claim: Every run of GA-MPC on CEC 2006 is feasible
        test: reaches
        statistic: feasible_rate
        limit: 100
      - claim: GA-MPC's best run reaches the optimum on all 22 problems
        test: reaches
        statistic: best
        limit: 1e-4
      - claim: GA-MPC's best values are significantly better than SBX-NU's and PCX-NU's
        test: signed-rank
        statistic: best
        against: [SBX-NU, PCX-NU]
      - claim: GA-MPC's means are significantly better than SBX-NU's and PCX-NU's
        test: signed-rank
        against: [SBX-NU, PCX-NU]
      - claim: GA-MPC's best values are significantly better than APF-GA's
        test: signed-rank
        statistic: best
        against: [APF-GA]
      - claim: GA-MPC's means are significantly better than APF-GA's and ECHT-EP2's
        test: signed-rank
        against: [APF-GA, ECHT-EP2]
      - claim: GA-MPC's best values do not differ significantly from MDE's and ECHT-EP2's
        test: signed-rank-tie
        statistic: best
        against: [MDE, ECHT-EP2]
      - claim: GA-MPC's means do not differ significantly from MDE's
        test: signed-rank-tie
        against: [MDE]
      - claim: GA-MPC is superior to the state of the art (read as ECHT-EP2 and MDE at its budget)
        test: signed-rank
        against: [ECHT-EP2, "MDE at 240,000"]
  B1:
    title: CEC 2011
    sweeps: [cec2011.yaml, program-redraw.yaml, program-middle.yaml, program-reflect.yaml,
             program-lower.yaml, program-wide-redraw.yaml, program-wide-reflect.yaml]
    copied: [ADE, EPSDE]
    readings:
      - reading: the authors' program's selection and settings
        columns: {GA-MPC: GA-MPC as programmed}
        for: [figures, claims]
      - reading: the copied rival as printed
        printed: [EPSDE]
    claims:
      - claim: GA-MPC's best values are significantly better than ADE's and EPSDE's
        test: signed-rank
        statistic: best
      - claim: GA-MPC's means are significantly better than ADE's and EPSDE's
        test: signed-rank
  4:
    title: The share of offspring that beat their parent on g02, before and after the operator
    sweeps: [table-4.yaml]
    claims:
      - claim: On g02, fewer second offspring beat their parent before the diversity operator
        test: wins
        algorithm: Before
        statistic: success_2_mean
  5:
    title: The share of offspring that beat their parent on g10, before and after the operator
    sweeps: [table-5.yaml]
    claims:
      - claim: On g10, fewer first offspring beat their parent after the diversity operator
        test: wins
        algorithm: After
        statistic: success_1_mean
  fig3-5:
    title: The diversity operator and its probability
    sweeps: [diversity.yaml]
    claims:
      - claim: The diversity operator improves the result on g10
        test: wins
        against: [GA-MPC diversity=0.0]
        problems: [cec2006/g10]
      - claim: The paper's probabilities are the best of those tried, on g02 and g10
        test: best
      - claim: Without the operator the population is less diverse on g10
        test: wins
        algorithm: GA-MPC diversity=0.0
        against: [GA-MPC]
        problems: [cec2006/g10]
        statistic: diversity_median
  fig6:
    title: The distance to the optimum
    sweeps: [figure-6-200.yaml, figure-6-400.yaml]
    readings:
      - {reading: the best run as the one shown, summary: best}
    claims:
      - claim: After 200 generations the population has come 96% of the way, on g02 or g10
        test: reaches
        algorithm: After 200 generations
        statistic: distance_left_median
        limit: 0.04
        count: 1
      - claim: After 400 generations the population has come 99.6% of the way, on g02 or g10
        test: reaches
        algorithm: After 400 generations
        statistic: distance_left_median
        limit: 0.004
        count: 1
