"""Many variants of one model."""
