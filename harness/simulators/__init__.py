"""Keeps runs right whose code starts programs and writes files. See docs/own-problem.md."""
