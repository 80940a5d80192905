"""The simplex method, with the check of its answer and the repairs."""
