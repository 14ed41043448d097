"""The result files of a competition: how entrants wrote them, and how the rules want them."""
