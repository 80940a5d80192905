"""`Problem`, `Basis` and their results: validation and meaning, on top of the native layer."""
