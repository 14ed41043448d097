# The thresholds are those of Table 9, as errors. Those of f3 and f12 are corrected from 1e-2
# and 1e-7, which the errors of Table 7 rule out.
algorithms:
  - {name: cspso, label: CSPSO}
  - {name: alc-pso, label: ALC-PSO, params: {population: 20}}
  - {name: dms-pso, label: DMS-PSO, params: {population: 20}}
  - {name: cfpso, label: CFPSO, params: {population: 20}}
  - {name: cspso, label: CSPSO redrawing, params: {bounds: redraw}}
  - {name: alc-pso, label: ALC-PSO redrawing, params: {population: 20, bounds: redraw}}
  - {name: cfpso, label: CFPSO keeping, params: {population: 20, keep_best: true}}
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
evaluations: 100_000
