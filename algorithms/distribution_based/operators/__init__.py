"""What CMA-ES builds its generations from."""
