"""Judges what a claim says of the whole model: a status, a ray, or an integer solution."""
