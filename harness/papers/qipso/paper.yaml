title: Particle swarm optimization with crossover operator and its engineering applications
source: Pant, Thangaraj and Singh (2008)
algorithm: QIPSO
notes:
  - The paper does not say where an interpolated point goes, and gives no velocity limit, bound rule
    or penalty weight. The docstrings of qipso and pso give our choices. The first decides the
    result, so a figure that we miss is only not reached by our reading.
  - The rivals of Tables I and IV are copied from Vesterstrøm and Thomsen (2004). We run them with
    this paper's settings.
  - Table VI does not say which runs were feasible. Our figures are of the feasible runs.

tables:
  I:
    title: 30 dimensions
    sweeps: [dim-30.yaml]
    copied: [BPSO, ARPSO]
    readings: &with-copied
      - &step
        reading: QIPSO (whose decisive step is not defined) as printed
        printed: [QIPSO]
      - {reading: the copied rivals as printed, printed: [BPSO, ARPSO]}
    claims:
      - claim: QIPSO is best, or tied for best, on 12 of 13 functions in 30 dimensions
        test: best
        count: 12
  II:
    title: 50 dimensions
    sweeps: [dim-50.yaml]
    readings:
      - *step
      - {reading: the rivals (whose settings are not all given) as printed, printed: [BPSO, ARPSO]}
    claims:
      - claim: QIPSO is best, or tied for best, on all 13 functions in 50 dimensions
        test: best
  IV:
    title: 100 dimensions
    sweeps: [dim-100.yaml]
    copied: [BPSO, ARPSO]
    readings: *with-copied
    claims:
      - claim: QIPSO is best, or tied for best, on 11 of 13 functions in 100 dimensions
        test: best
        count: 11
  VI:
    title: The electrical problems
    sweeps: [electrical.yaml]
    readings:
      - *step
      - {reading: BPSO (whose settings are not all given) as printed, printed: [BPSO]}
    claims:
      - claim: QIPSO's mean beats BPSO's on all five electrical problems
        test: wins
      - claim: QIPSO's best beats BPSO's on all five electrical problems
        test: wins
        statistic: best
      - claim: The two take about the same CPU time (read as within a factor of 1.5)
        test: similar
        statistic: cpu_mean
        factor: 1.5
