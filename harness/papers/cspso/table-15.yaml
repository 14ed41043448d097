algorithms:
  - {name: cspso, label: CSPSO}
  - {name: clpso, label: CLPSO, params: {population: 20}}
  - {name: olpso-g, label: OLPSO-G, params: {population: 20}}
  - {name: olpso-l, label: OLPSO-L, params: {population: 20}}
  - {name: cspso, label: CSPSO redrawing, params: {bounds: redraw}}
problems: [olpso]
runs: 25
evaluations: 200_000
