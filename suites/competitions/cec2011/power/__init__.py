"""The problems of power systems: P07, P08 and P10 to P12."""
