"""Records GLPK's calls, and compares and replays them; docs/c-interface.md tells how."""
