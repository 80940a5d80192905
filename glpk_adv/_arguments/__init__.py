"""Checks and converts arguments, for the numpy interface and the C interface alike."""
