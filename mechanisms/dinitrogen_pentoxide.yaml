description: |-
  The decomposition of N2O5, which is of first order although it takes four steps
  The rate constants are round numbers chosen for teaching, in mol, L and s. They are not
  measurements.
  Try: kinetix rate-law dinitrogen_pentoxide.yaml --steady NO3,NO --of O2

reactions:
- {equation: N2O5 <=> NO2 + NO3, rate-constant: 0.05, reverse-rate-constant: 1e9}
- {equation: NO2 + NO3 => NO2 + O2 + NO, rate-constant: 4e5}
- {equation: NO + NO3 => 2 NO2, rate-constant: 1e10}

simulation:
  concentrations: {N2O5: 1e-2}
  time: 2e5 s
