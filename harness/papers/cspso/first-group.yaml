# The thresholds are those of Table 8, as errors.
algorithms:
  - {name: cspso, label: CSPSO}
  - {name: apso, label: APSO, params: {population: 20}}
  - {name: fpso, label: FPSO, params: {population: 20}}
  - {name: cspso, label: CSPSO redrawing, params: {bounds: redraw}}
  - {name: fpso, label: FPSO linked, params: {population: 20, topology_span: 5000}}
problems:
  - {name: cspso/f1, start: whole, threshold: 1e-6}
  - {name: cspso/f3, start: whole, threshold: 1e-2}
  - {name: cspso/f4, start: whole, threshold: 1e-6}
  - {name: cspso/f5, start: whole, threshold: 1e-2}
  - {name: cspso/f6, start: whole, threshold: 1e-2}
  - {name: cspso/f7, start: whole, threshold: 1e-2}
  - {name: cspso/f8, start: whole, threshold: 1e-2}
  - {name: cspso/f11, start: whole, threshold: 1e-2}
  - {name: cspso/f14, start: whole, threshold: 1e-2}
  - {name: cspso/f15, start: whole, threshold: 1e-2}
  - {name: cspso/f16, start: whole, threshold: 1e-2}
  - {name: cspso/f17, start: whole, threshold: 10}
runs: 30
evaluations: 100_000
