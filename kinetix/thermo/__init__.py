"""Standard-state thermodynamics: one protocol and its models."""
