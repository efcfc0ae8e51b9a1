"""Open and driven reactors: flow, dosing, imposed histories and a wall, around the closed rates."""
