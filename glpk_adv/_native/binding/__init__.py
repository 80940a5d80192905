"""GLPK's objects and routines as Python sees them: ownership, output, and whole arrays."""
