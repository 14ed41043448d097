# These two columns fit twice the budget that the paper states for them.
algorithms:
  - {name: alc-pso, label: "ALC-PSO at 200,000", params: {population: 20}}
  - {name: dms-pso, label: "DMS-PSO at 200,000", params: {population: 20}}
problems:
  - {name: cspso/f1, start: whole, threshold: 1e-2}
  - {name: cspso/f2, start: whole, threshold: 1e-2}
  - {name: cspso/f3, start: whole, threshold: 100}
  - {name: cspso/f5, start: whole, threshold: 10}
  - {name: cspso/f6, start: whole, threshold: 10}
  - {name: cspso/f7, start: whole, threshold: 1e-2}
  - {name: cspso/f8, start: whole, threshold: 1e-2}
  - {name: cspso/f9, start: whole, threshold: 2000}
  - {name: cspso/f10, start: whole, threshold: 100}
  - {name: cspso/f12, start: whole, threshold: 1e7}
  - {name: cspso/f13, start: whole, threshold: 200}
  - {name: cspso/f17, start: whole, threshold: 100}
runs: 30
evaluations: 200_000
