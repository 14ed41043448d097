"""What a user gives to `Problem.from_function`, and what it gives back."""
