"""Methods that draw each generation from a distribution, and keep no population."""
