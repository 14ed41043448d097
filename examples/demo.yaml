# The papers' algorithms and L-SHADE on the 12 functions of CEC 2022: 720 runs.
# The competition itself has 30 runs of 200,000 evaluations at this dimension.
algorithms: [cso, cspso, qipso, ga-mpc, icso, l-shade]
problems:
  - name: cec2022
    dim: 10
runs: 10
evaluations: 5000*D
seed: 1
