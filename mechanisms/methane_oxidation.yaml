description: |-
  Oxidation of methane at 1000 K
  Source: Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 5, after Polak (1969).
  Rate constants are in mol, L and s. Activation energies are in kelvin: the book's cal/mol divided
  by its R of 1.987 cal/mol/K. The book's table of results applies these constants to 0.29 and
  0.71 mol/L, as here, which is a pressure of 83 bar.

reactions:
- {equation: CH4 + O2 => CH3 + HO2, rate-constant: {A: 1e11, b: 0, Ea: 27679.919477 K}}
- {equation: CH3 + O2 => CH3OO, rate-constant: 1e8}
- {equation: CH3OO => CH2O + OH, rate-constant: {A: 1e13, b: 0, Ea: 10065.425264 K}}
- {equation: CH4 + OH => CH3 + H2O, rate-constant: {A: 1e11, b: 0, Ea: 4277.805737 K}}
- {equation: CH2O + OH => HCO + H2O, rate-constant: {A: 1e12, b: 0, Ea: 3170.608958 K}}
- {equation: CH2O + O2 => HCO + HO2, rate-constant: {A: 1e11, b: 0, Ea: 16104.680423 K}}
- {equation: HCO + O2 => CO + HO2, rate-constant: 1e8}
- {equation: CH4 + HO2 => CH3 + H2O2, rate-constant: {A: 1e11, b: 0, Ea: 9939.607448 K}}
- {equation: CH2O + HO2 => HCO + H2O2, rate-constant: {A: 1e11, b: 0, Ea: 4277.805737 K}}
- {equation: CO + OH => CO2 + H, rate-constant: {A: 1e11, b: 0, Ea: 3522.898842 K}}
- {equation: CH4 + H => CH3 + H2, rate-constant: {A: 1.5e10, b: 0, Ea: 5636.638148 K}}
- {equation: CH2O + H => HCO + H2, rate-constant: {A: 4e8, b: 0, Ea: 1006.542526 K}}
- {equation: 2 CH3 => C2H6, rate-constant: 1e10}
- {equation: 2 HO2 => H2O2 + O2, rate-constant: 1e10}
- {equation: HO2 + OH => H2O + O2, rate-constant: 1e10}
- {equation: HO2 + H => H2 + O2, rate-constant: 1e10}
- {equation: CH3 + HO2 => CH4 + O2, rate-constant: 1e10}

simulation:
  reactor: isothermal
  T: 1000 K
  concentrations: {CH4: 0.29, O2: 0.71}  # mol/L
  time: 1 ms
  qss: auto
