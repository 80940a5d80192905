"""Tables and pictures of plain data. It knows nothing of GLPK."""
