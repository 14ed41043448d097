algorithms:
  - {name: cspso, label: CSPSO, params: {population: 40}}
  - {name: cpso-h, label: CPSO-H, params: {population: 40}}
  - {name: apso, label: APSO, params: {population: 40}}
  - {name: clpso, label: CLPSO, params: {population: 40}}
  - {name: dnsclpso, label: DNSCLPSO, params: {population: 40}}
  - {name: dnspso, label: DNSPSO, params: {population: 40}}
  - {name: cspso, label: CSPSO redrawing, params: {population: 40, bounds: redraw}}
problems:
  - {name: cec2005/f1, dim: 30}
  - {name: cec2005/f2, dim: 30}
  - {name: cec2005/f3, dim: 30}
  - {name: cec2005/f4, dim: 30}
  - {name: cec2005/f5, dim: 30}
  - {name: cec2005/f6, dim: 30}
  - {name: cec2005/f7, dim: 30}
  - {name: cec2005/f8, dim: 30}
  - {name: cec2005/f9, dim: 30}
  - {name: cec2005/f10, dim: 30}
runs: 25
evaluations: 300_000
