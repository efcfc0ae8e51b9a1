"""Files of combustion measurements: ChemKED, ReSpecTh and plain tables."""
