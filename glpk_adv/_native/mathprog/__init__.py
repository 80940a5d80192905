"""Runs GLPK's MathProg translator where it cannot end this process."""
