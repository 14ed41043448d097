algorithms:
  - name: ga-mpc
    label: GA-MPC as programmed
    params: {selection: program, diversity: 0.1, bounds: redraw}
problems:
  - cec2011/p01
  - cec2011/p02
  - cec2011/p03
  - cec2011/p04
  - cec2011/p05.1
  - cec2011/p05.2
  - cec2011/p07
  - cec2011/p08
  - cec2011/p09
  - cec2011/p11.1
runs: 25
evaluations: 150_000
