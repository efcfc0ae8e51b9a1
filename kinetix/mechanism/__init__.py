"""Frozen, picklable descriptions of species, reactions and mechanisms."""
