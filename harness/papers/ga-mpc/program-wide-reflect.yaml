algorithms:
  - name: ga-mpc
    label: GA-MPC as programmed
    params: {selection: program, diversity: 0.1, bounds: reflect, beta: 0.5, beta_deviation: 0.3}
problems:
  - cec2011/p12.3
runs: 25
evaluations: 150_000
