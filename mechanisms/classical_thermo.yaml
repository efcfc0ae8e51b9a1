description: |-
  Steam, ammonia and limestone as heat-capacity series, for equilibrium constants
  Method: Temkin and Schwarzman. Data: Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), table 1.6, at
  1 atm. Two signs are corrected (the enthalpy of CO2, c-prime of CaO), and the entropy of NH3 is
  derived from its enthalpy and Gibbs energy of formation.
  Try: kinetix kp "CaCO3(s) = CaO(s) + CO2" --data classical_thermo.yaml --kp 1

species:
- name: H2
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: 0 kcal/mol
    entropy: 31.195 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 6.52, b: 0.78e-3, c-prime: 0.12e5}
    T-min: 298 K
    T-max: 3000 K
- name: O2
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: 0 kcal/mol
    entropy: 49.005 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 7.16, b: 1e-3, c-prime: -0.4e5}
    T-min: 298 K
    T-max: 3000 K
- name: H2O
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: -57.796 kcal/mol
    entropy: 45.106 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 7.3, b: 2.46e-3}
    T-min: 298 K
    T-max: 2750 K
- name: N2
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: 0 kcal/mol
    entropy: 45.769 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 6.83, b: 0.9e-3, c-prime: -0.12e5}
    T-min: 298 K
    T-max: 3000 K
- name: NH3
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: -11.04 kcal/mol
    entropy: 46.04 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 7.11, b: 6e-3, c-prime: -0.37e5}
    T-min: 298 K
    T-max: 2000 K
- name: CO2
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: -94.052 kcal/mol
    entropy: 51.07 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 10.57, b: 2.1e-3, c-prime: -2.06e5}
    T-min: 298 K
    T-max: 2500 K
- name: CaO(s)
  composition: {Ca: 1, O: 1}
  condensed: true
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: -151.79 kcal/mol
    entropy: 9.5 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 11.67, b: 1.08e-3, c-prime: -1.56e5}
    T-min: 298 K
    T-max: 1800 K
- name: CaCO3(s)
  composition: {Ca: 1, C: 1, O: 3}
  condensed: true
  thermo:
    model: Temkin-Schwarzman
    formation-enthalpy: -288.45 kcal/mol
    entropy: 22.2 cal/mol/K
    heat-capacity: {unit: cal/mol/K, a: 24.98, b: 5.24e-3, c-prime: -6.2e5}
    T-min: 298 K
    T-max: 1200 K
