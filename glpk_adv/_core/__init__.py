"""The plain types that carry everything between the layers, and the errors."""
