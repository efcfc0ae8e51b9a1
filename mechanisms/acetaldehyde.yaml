description: |-
  The pyrolysis of acetaldehyde, by a chain of Rice and Herzfeld's kind
  The rate constants are round numbers chosen for teaching, in mol, L and s. They are not
  measurements. CHO is left as it is, as in the simplest textbook scheme.
  Try: kinetix rate-law acetaldehyde.yaml --steady CH3,CH3CO --of CH4

reactions:
- {equation: CH3CHO => CH3 + CHO, rate-constant: 1e-6}
- {equation: CH3 + CH3CHO => CH4 + CH3CO, rate-constant: 1e7}
- {equation: CH3CO => CH3 + CO, rate-constant: 1e7}
- {equation: 2 CH3 => C2H6, rate-constant: 1e10}

simulation:
  concentrations: {CH3CHO: 2e-3}
  time: 200 s
