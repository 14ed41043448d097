"""What the words of a table mean. Structure decides where they do not."""
