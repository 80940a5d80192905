"""The one verifier: it decides whether an answer is proven by a model's data."""
