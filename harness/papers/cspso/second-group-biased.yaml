algorithms:
  - {name: cspso, label: CSPSO*}
  - {name: cspso, label: CSPSO* redrawing, params: {bounds: redraw}}
problems:
  - cspso/f1
  - cspso/f2
  - cspso/f3
  - cspso/f5
  - cspso/f6
  - cspso/f7
  - cspso/f8
  - cspso/f9
  - cspso/f10
  - cspso/f12
  - cspso/f13
  - cspso/f17
runs: 30
evaluations: 100_000
