"""The parts of the build: finding GLPK, reading its header and writing the guards."""
