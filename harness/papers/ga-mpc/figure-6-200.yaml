# The first 90 points and 200 generations. The next is cut short, once it has recorded its parents.
algorithms:
  - {name: ga-mpc, label: After 200 generations}
problems: [cec2006/g02, cec2006/g10]
runs: 25
evaluations: 18_170
record: true
