title: An integrated cuckoo search optimizer for single and multi-objective optimization problems
source: Qi et al. (2021), PeerJ Computer Science 7, e370
algorithm: ICSO
notes:
  - The paper leaves out ICSO's abandon probability and Lévy exponent, and all settings of its
    rivals but DDICS's population. DDICS and CSDE are rebuilt from its short descriptions, and DE
    has the customary F = 0.5, CR = 0.9 and population of 50.
  - The rotation of f20 to f24 is not published, so ours is another matrix of that kind.
  - Tables 6 to 9 have no captions in our copy; we take the functions in the order of the text.
    Their claims are judged without the error floor, below which most settings end.

tables:
  6:
    title: CR and F on Sphere
    sweeps: [table-6.yaml]
    claims:
      - claim: CR = F = 0.1 is the best setting on Sphere
        test: best
        algorithm: ICSO cr=0.1 f=0.1
        floor: false
  7:
    title: CR and F on Powers
    sweeps: [table-7.yaml]
    claims:
      - claim: CR = F = 0.1 is the best setting on Powers
        test: best
        algorithm: ICSO cr=0.1 f=0.1
        floor: false
  8:
    title: CR and F on Ackley
    sweeps: [table-8.yaml]
    claims:
      - claim: CR = F = 0.1 is the best setting on Ackley
        test: best
        algorithm: ICSO cr=0.1 f=0.1
        floor: false
  9:
    title: CR and F on Griewank
    sweeps: [table-9.yaml]
    claims:
      - claim: CR = F = 0.1 is the best setting on Griewank
        test: best
        algorithm: ICSO cr=0.1 f=0.1
        floor: false
  10:
    title: ICSO and four rivals on 24 functions
    sweeps: [table-10.yaml]
    readings:
      - reading: the rivals (whose settings are not given) as printed
        printed: [CSDE, CSEI, DE/rand]
    claims:
      - claim: ICSO has the best mean on most of the 24 functions
        test: best
        count: 13
      - claim: ICSO has the best mean on 20 of the 24 functions
        test: best
        count: 20
      - claim: ICSO ranks first, and the five differ significantly
        test: iman-davenport
      - claim: ICSO is significantly better than each rival
        test: holm
