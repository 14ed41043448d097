title: Crisscross optimization algorithm and its application
source: Meng, Chen, Yin and Chen (2014), Knowledge-Based Systems 67, 218-229
algorithm: CSO
notes:
  - Our copy of the paper has no tables, so its only figures are the zeros that its text reports.
    The text names f4, f10 and f11; the other nine functions and all thresholds are inferred. A
    claim on them is tested on functions of the stated kind, and so cannot be told.
  - Budgets are in iterations, as in the paper, so CSO gets twice the evaluations of the others.
  - ELM runs without its local search, which the paper does not mention.
  - CPU times are those of our compiled code, not of the authors' MATLAB programs.
  - We have no figures for IFEP, MPSO, ESO and IGA-MU, which the paper quotes on the dispatch.

tables:
  text:
    title: The zeros reported in the text
    sweeps: [plain.yaml]
    measure: error
    reconstructed: &plain [cso/f1, cso/f2, cso/f3, cso/f4, cso/f5, cso/f6]
    claims:
      - claim: CSO solves f1 to f6 in every run
        test: reaches
        statistic: worst
        limit: 0
  2:
    title: Each crossover alone
    sweeps: [plain.yaml, shifted-and-rotated.yaml, horizontal.yaml, vertical.yaml]
    reconstructed: &all [cso/f1, cso/f2, cso/f3, cso/f4, cso/f5, cso/f6,
                         cso/f7, cso/f8, cso/f9, cso/f10, cso/f11, cso/f12]
    claims:
      - claim: CSO's mean error is acceptable on most of f7 to f12
        test: reaches
        problems: &hard [cso/f7, cso/f8, cso/f9, cso/f10, cso/f11, cso/f12]
        count: 4
      - claim: Both crossovers together do at least as well as either alone
        test: best
      - claim: Horizontal crossover alone beats vertical on f1 to f3 and f5 to f9
        test: wins
        algorithm: Horizontal-Crossover
        against: [Vertical-Crossover]
        problems: [cso/f1, cso/f2, cso/f3, cso/f5, cso/f6, cso/f7, cso/f8, cso/f9]
      - claim: Vertical crossover alone beats horizontal on f4 and f10 to f12
        test: wins
        algorithm: Vertical-Crossover
        against: [Horizontal-Crossover]
        problems: [cso/f4, cso/f10, cso/f11, cso/f12]
  3:
    title: CSO, PSO, QPSO and ELM
    sweeps: [plain.yaml, shifted-and-rotated.yaml, rivals.yaml]
    reconstructed: *all
    claims:
      - claim: No rival is more accurate on f1 to f6
        test: best
        problems: *plain
      - claim: CSO is significantly better than each rival on f7 to f11
        test: t-test
        problems: [cso/f7, cso/f8, cso/f9, cso/f10, cso/f11]
      - claim: CSO takes the least CPU time on f1 to f8
        test: best
        statistic: cpu_mean
        problems: [cso/f1, cso/f2, cso/f3, cso/f4, cso/f5, cso/f6, cso/f7, cso/f8]
  5:
    title: The 40-unit dispatch
    sweeps: [dispatch.yaml, dispatch-rivals.yaml]
    claims:
      - claim: CSO's mean cost is the lowest
        test: wins
      - claim: CSO finds the cheapest dispatch
        test: best
        statistic: best
      - claim: CSO's cost varies least
        test: best
        statistic: std
      - claim: CSO takes less CPU time than QPSO and ELM
        test: wins
        statistic: cpu_mean
        against: [QPSO, ELM]
  fig6:
    title: The probability of vertical crossover
    sweeps: [plain.yaml, shifted-and-rotated.yaml, horizontal.yaml, probability.yaml]
    reconstructed: *all
    claims:
      - claim: CSO solves f1 to f6 at every probability, 0 included
        test: reaches
        algorithm:
          - Horizontal-Crossover
          - CSO vertical=0.2
          - CSO vertical=0.4
          - CSO vertical=0.6
          - CSO
          - CSO vertical=1.0
        problems: *plain
        limit: 0
      - claim: On f7 to f12 the best probability lies between 0.2 and 0.8
        test: best
        algorithm: [CSO vertical=0.2, CSO vertical=0.4, CSO vertical=0.6, CSO]
        problems: *hard
