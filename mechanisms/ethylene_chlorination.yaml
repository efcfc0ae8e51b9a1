description: |-
  Chlorination of ethylene at 1200 K and 1 atm
  Source: Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 5, after Polak (1969).
  Rate constants are in mol, L and s, and [M] is fixed. The book scales its concentrations; here
  they are in mol/L, and 2 Cl + M is scaled as a termolecular step. The constant of that step holds
  at 1200 K only.

reactions:
- {equation: Cl + C2H4 => C2H4Cl, rate-constant: 1.6e10}
- {equation: C2H4Cl => Cl + C2H4, rate-constant: {A: 7.9e13, b: 0, Ea: 23.6 kcal/mol}}
- {equation: C2H4Cl + Cl => C2H4Cl2, rate-constant: 2e11}
- {equation: C2H4Cl + HCl => C2H5Cl + Cl, rate-constant: {A: 1e9, b: 0, Ea: 9.1 kcal/mol}}
- {equation: C2H5Cl + Cl => C2H4Cl + HCl, rate-constant: {A: 3.2e10, b: 0, Ea: 1.5 kcal/mol}}
- {equation: C2H4Cl + Cl2 => C2H4Cl2 + Cl, rate-constant: {A: 2.5e9, b: 0, Ea: 1 kcal/mol}}
- {equation: C2H4Cl2 + Cl => C2H4Cl + Cl2, rate-constant: {A: 2e11, b: 0, Ea: 21.3 kcal/mol}}
- {equation: C2H4Cl2 + Cl => C2H3Cl2 + HCl, rate-constant: {A: 2.5e10, b: 0, Ea: 3 kcal/mol}}
- {equation: C2H3Cl2 + HCl => C2H4Cl2 + Cl, rate-constant: {A: 7.9e8, b: 0, Ea: 10.2 kcal/mol}}
- {equation: C2H3Cl2 + Cl2 => C2H3Cl3 + Cl, rate-constant: {A: 6.3e8, b: 0, Ea: 1 kcal/mol}}
- {equation: C2H3Cl3 + Cl => C2H3Cl2 + Cl2, rate-constant: {A: 2e11, b: 0, Ea: 20.6 kcal/mol}}
- {equation: C2H3Cl2 + Cl => C2H3Cl3, rate-constant: 2e11}
- {equation: C2H3Cl2 => C2H3Cl + Cl, rate-constant: {A: 6.3e13, b: 0, Ea: 23.8 kcal/mol}}
- {equation: C2H3Cl + Cl => C2H3Cl2, rate-constant: 1.6e10}
- {equation: Cl2 + M => 2 Cl + M, rate-constant: {A: 9.08197e17, b: -1.5, Ea: 57.1 kcal/mol}}
- {equation: 2 Cl + M => Cl2 + M, rate-constant: 4.195174e9}
- {equation: 2 C2H4Cl => C4H8Cl2, rate-constant: 1.3e10}
- {equation: C2H3Cl3 + Cl => C2H2Cl3 + HCl, rate-constant: {A: 3.2e10, b: 0, Ea: 3.5 kcal/mol}}

simulation:
  reactor: isothermal
  T: 1200 K
  concentrations: {Cl2: 3.033629e-3, Cl: 1.324631e-5, C2H4: 7.109375e-3}  # mol/L
  third-body: 0.01015625
  time: 1 s
  qss: auto
  qss-tolerance: 3e-3  # loose enough for Cl to join the steady radicals
