algorithms:
  - {name: ga-mpc, label: GA-MPC}
  - {name: sbx-nu, label: SBX-NU}
  - {name: pcx-nu, label: PCX-NU}
  - {name: echt-ep2, label: ECHT-EP2}
  - {name: mde, label: "MDE at 240,000"}
  - {name: ga-mpc, label: GA-MPC with tolerance, params: {constraints: tolerance}}
  - {name: ga-mpc, label: GA-MPC reflecting, params: {bounds: reflect}}
  - {name: ga-mpc, label: GA-MPC with epsilon, params: {constraints: epsilon, bounds: reflect}}
problems:
  - cec2006/g01
  - cec2006/g02
  - cec2006/g03
  - cec2006/g04
  - cec2006/g05
  - cec2006/g06
  - cec2006/g07
  - cec2006/g08
  - cec2006/g09
  - cec2006/g10
  - cec2006/g11
  - cec2006/g12
  - cec2006/g13
  - cec2006/g14
  - cec2006/g15
  - cec2006/g16
  - cec2006/g17
  - cec2006/g18
  - cec2006/g19
  - cec2006/g21
  - cec2006/g23
  - cec2006/g24
runs: 25
evaluations: 240_000
