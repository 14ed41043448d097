algorithms: [{name: nsga-ii, params: {population: 8}}]
problems: [mine.py:pair]
runs: 2
evaluations: 200
