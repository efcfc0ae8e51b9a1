"""How mixtures, histories, dosing and criteria are written in a setting."""
