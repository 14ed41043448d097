"""The classical functions and the design problems, which papers hand down to each other."""
