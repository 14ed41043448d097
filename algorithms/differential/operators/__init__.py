"""The steps that JADE and its descendants share."""
