"""Operators for several objectives, where a score is a row; see `algorithms.core.front`."""
