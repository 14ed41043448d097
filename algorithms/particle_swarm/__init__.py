"""Particle swarm optimisation, with all its variants and hybrids."""
