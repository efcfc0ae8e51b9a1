"""A mechanism against measurements: `compare`."""
