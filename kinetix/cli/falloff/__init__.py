"""`kinetix falloff`."""

from kinetix.cli.falloff.command import falloff

__all__ = ["falloff"]
