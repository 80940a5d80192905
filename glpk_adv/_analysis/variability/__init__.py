"""Which answers are unique."""
