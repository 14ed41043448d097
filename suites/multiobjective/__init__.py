"""The suites with several objectives, whose true fronts are known."""
