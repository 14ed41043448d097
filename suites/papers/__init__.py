"""The papers' own suites."""
