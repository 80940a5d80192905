"""The only code that touches cffi: the error guard, ownership, terminal output and bulk work."""
