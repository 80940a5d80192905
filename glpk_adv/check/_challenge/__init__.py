"""Finds a solver's bugs on generated models, and shrinks the models that show them."""
