"""Judges claimed values, duals and objective values."""
