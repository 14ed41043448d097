"""A user's files and objects: loads them alike in every process, and hashes what they are."""
