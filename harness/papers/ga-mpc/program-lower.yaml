algorithms:
  - name: ga-mpc
    label: GA-MPC as programmed
    params: {selection: program, diversity: 0.1, bounds: lower}
problems:
  - cec2011/p13
  - cec2011/p14
runs: 25
evaluations: 150_000
