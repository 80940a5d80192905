"""Plug-ins that make glpk_adv a solver of Pyomo, PuLP and CVXPY. Import the one that you need."""
