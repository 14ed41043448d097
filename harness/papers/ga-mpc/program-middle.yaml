algorithms:
  - name: ga-mpc
    label: GA-MPC as programmed
    params: {selection: program, diversity: 0.1, bounds: middle}
problems:
  - cec2011/p06
runs: 25
evaluations: 150_000
