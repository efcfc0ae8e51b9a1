"""CHEMKIN gas-phase mechanisms and thermo files, read as published and written back."""
