algorithms:
  - name: ga-mpc
    label: GA-MPC as programmed
    params: {selection: program, diversity: 0.1, bounds: reflect}
problems:
  - cec2011/p10.1
  - cec2011/p10.2
  - cec2011/p11.2
  - cec2011/p11.3
  - cec2011/p11.4
runs: 25
evaluations: 150_000
