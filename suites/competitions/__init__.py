"""The suites of the CEC competitions, and BBOB."""
