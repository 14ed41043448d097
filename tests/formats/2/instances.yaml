protocol: cec2022
algorithms: [{name: de, params: {population: 10}}]
problems: [{name: bbob/f1, dim: 2, instances: 1-2}]
runs: 2
evaluations: 100
