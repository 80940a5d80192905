"""What a unit of each bound is really worth."""
