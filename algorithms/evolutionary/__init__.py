"""Genetic algorithms and evolutionary programming."""
