"""Cantera YAML for ideal gases, and the short form for textbook schemes."""
