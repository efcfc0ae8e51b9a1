"""The linear algebra of the master equation, on grains that are given."""
