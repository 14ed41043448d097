"""Brings the figures of a table into a study, alone or beside runs."""
