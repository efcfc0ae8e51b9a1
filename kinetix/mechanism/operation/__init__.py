"""How a reactor is operated: which settings suit it, and what acts on it from outside."""
