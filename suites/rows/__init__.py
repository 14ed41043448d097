"""The kinds of row that suites list their problems in, and how each becomes an entry."""
