"""A reactor's history, and the outlets of flow reactors."""
