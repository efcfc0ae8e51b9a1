"""The overall rate law of a scheme, by the steady-state approximation."""
