"""The steps that algorithms of several families share."""
