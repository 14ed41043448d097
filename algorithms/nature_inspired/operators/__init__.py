"""The steps that several of these methods share."""
