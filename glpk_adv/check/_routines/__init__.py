"""Judges the results of the basis routines."""
