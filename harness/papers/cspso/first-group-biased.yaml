algorithms:
  - {name: cspso, label: CSPSO*}
  - {name: cspso, label: CSPSO* redrawing, params: {bounds: redraw}}
problems:
  - cspso/f1
  - cspso/f3
  - cspso/f4
  - cspso/f5
  - cspso/f6
  - cspso/f7
  - cspso/f8
  - cspso/f11
  - cspso/f14
  - cspso/f15
  - cspso/f16
  - cspso/f17
runs: 30
evaluations: 100_000
