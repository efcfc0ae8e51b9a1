"""Physical constants in SI units with the mole, from SciPy's CODATA table."""

from scipy import constants as _codata

GAS_CONSTANT: float = _codata.R
AVOGADRO: float = _codata.N_A
PLANCK: float = _codata.h
LIGHT_SPEED: float = _codata.c
ELECTRON_VOLT: float = _codata.eV
HARTREE: float = _codata.value("Hartree energy")
CALORIE: float = _codata.calorie
ATMOSPHERE: float = _codata.atm
BAR: float = _codata.bar
TORR: float = _codata.torr
PSI: float = _codata.psi
ZERO_CELSIUS: float = _codata.zero_Celsius

# P = c R T with c in mol/L and P in Pa.
GAS_CONSTANT_LITRE_PASCAL: float = 1000.0 * GAS_CONSTANT
