"""Physical constants in SI units with the mole, from SciPy's CODATA table."""

from scipy import constants as _codata

GAS_CONSTANT: float = _codata.R
AVOGADRO: float = _codata.N_A
BOLTZMANN: float = _codata.k
ATOMIC_MASS: float = _codata.m_u
BOHR: float = _codata.value("Bohr radius")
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

# One cm-1 in J/mol, and in K.
WAVENUMBER: float = 100.0 * PLANCK * LIGHT_SPEED * AVOGADRO
SECOND_RADIATION: float = WAVENUMBER / GAS_CONSTANT
ROOM_TEMPERATURE: float = 298.15

# P = c R T with c in mol/L and P in Pa.
GAS_CONSTANT_LITRE_PASCAL: float = 1000.0 * GAS_CONSTANT
