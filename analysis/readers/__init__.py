"""Reads the tables that people bring, as they save them. See docs/reports.md."""
