"""Population methods that are named for a metaphor, and have no family of variants here."""
