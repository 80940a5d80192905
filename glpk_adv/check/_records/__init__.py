"""The record format, and the records of GLPK, HiGHS and scipy."""
