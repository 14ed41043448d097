"""Runs in the files of other tools, read and written. See docs/exchange.md."""
