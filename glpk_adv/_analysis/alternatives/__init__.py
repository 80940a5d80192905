"""The best solutions of an integer model, in order."""
