"""What follows from molecules: thermodynamic tables, rate constants, and fits to both."""
