"""How the evolutionary algorithms choose their parents and survivors."""
