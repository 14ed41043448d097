algorithms:
  - {name: cspso, label: CSPSO}
  - {name: pso-cso, label: PSO + CSO}
  - {name: pso, label: PSO}
  - {name: cspso, label: CSPSO redrawing, params: {bounds: redraw}}
  - {name: pso-cso, label: PSO + CSO redrawing, params: {bounds: redraw}}
  - {name: pso, label: PSO redrawing, params: {bounds: redraw}}
problems: [cspso]
runs: 25
evaluations: 200_000
