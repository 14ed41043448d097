"""The CEC competitions: their protocols, scores and result files. See docs/competitions.md."""
