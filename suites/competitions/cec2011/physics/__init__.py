"""The problems of physics and chemistry: P01 to P06, P09, P13 and P14."""
