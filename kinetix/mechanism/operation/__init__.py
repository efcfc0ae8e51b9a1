"""The grammars of what is done to a reactor: histories, dosing, and criteria on its signals."""
