"""Judges a claimed basis, and gives GLPK's results on it."""
