# The first 90 points and 400 generations. The next is cut short, once it has recorded its parents.
algorithms:
  - {name: ga-mpc, label: After 400 generations}
problems: [cec2006/g02, cec2006/g10]
runs: 25
evaluations: 36_170
record: true
