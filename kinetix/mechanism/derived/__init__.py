"""New mechanisms from old ones."""
