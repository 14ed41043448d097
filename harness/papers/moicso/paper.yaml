title: An integrated cuckoo search optimizer for single and multi-objective optimization problems
source: Qi et al. (2021), PeerJ Computer Science 7, e370
algorithm: MOICSO
notes:
  - GD is the paper's, the root mean square distance to the true front. We measure to the front
    itself. The paper does not say how densely it sampled the front, and its smallest values may
    mostly be the gaps between its samples.
  - The paper's spacing cannot be matched from its description, so those figures get no verdict,
    and the claims on diversity cannot be told.
  - MODA and MOWCA have the settings of their authors' programs.
  - What the paper calls DTLZ6 is now known as DTLZ7.

tables:
  13:
    title: ZDT1
    sweeps: [table-13.yaml]
    claims:
      - claim: MOICSO converges better than MODA on ZDT1
        test: wins
        statistic: gd_mean
        against: [MODA]
      - claim: MOWCA converges best on ZDT1
        test: wins
        statistic: gd_mean
        algorithm: MOWCA
      - claim: MOICSO's front is the most even on ZDT1
        test: wins
        statistic: spacing_mean
  14:
    title: ZDT3
    sweeps: [table-14.yaml]
    claims:
      - claim: MOICSO converges better than MODA on ZDT3
        test: wins
        statistic: gd_mean
        against: [MODA]
      - claim: MOWCA converges best on ZDT3
        test: wins
        statistic: gd_mean
        algorithm: MOWCA
  15:
    title: ZDT6
    sweeps: [table-15.yaml]
    claims:
      - claim: MOICSO converges best on ZDT6
        test: wins
        statistic: gd_mean
      - claim: MOICSO's front is the most even on ZDT6
        test: wins
        statistic: spacing_mean
  16:
    title: DTLZ1
    sweeps: [table-16.yaml]
    claims:
      - claim: MOICSO converges best on DTLZ1
        test: wins
        statistic: gd_mean
      - claim: MOICSO's front is the most even on DTLZ1
        test: wins
        statistic: spacing_mean
  17:
    title: DTLZ2
    sweeps: [table-17.yaml]
    claims:
      - claim: MOICSO converges best on DTLZ2
        test: wins
        statistic: gd_mean
  18:
    title: DTLZ3
    sweeps: [table-18.yaml]
    claims:
      - claim: MOICSO converges best on DTLZ3
        test: wins
        statistic: gd_mean
      - claim: MOICSO's front is the most even on DTLZ3
        test: wins
        statistic: spacing_mean
  19:
    title: DTLZ7
    sweeps: [table-19.yaml]
    claims:
      - claim: MOICSO converges best on DTLZ7
        test: wins
        statistic: gd_mean
