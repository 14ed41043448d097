"""What the variants of PSO build their generations from."""
