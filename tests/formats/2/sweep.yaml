algorithms:
  - qipso
  - {name: de, label: DE, params: {population: 10, cr: [0.1, 0.9]}}
problems:
  - {name: qipso/f9, dim: 3}
  - cec2006/g06
  - mine.py:fragile
runs: 2
evaluations: 300
record: true
