"""The functions that are written by hand, and the checks that the generated ones call."""
