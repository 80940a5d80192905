"""Turns a document into text, HTML or data, and draws pictures. It knows nothing of GLPK."""
