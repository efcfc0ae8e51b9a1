"""Chemical kinetics, from a mechanism file to a reactor."""

__version__ = "0.1.0"
