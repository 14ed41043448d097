algorithms:
  - name: ga-mpc
    label: GA-MPC as programmed
    params: {selection: program, diversity: 0.1, bounds: redraw, beta: 0.5, beta_deviation: 0.3}
problems:
  - cec2011/p11.5
  - cec2011/p12.1
  - cec2011/p12.2
runs: 25
evaluations: 150_000
