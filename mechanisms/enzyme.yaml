description: |-
  Michaelis and Menten's enzyme, with a Michaelis constant of 0.1 mmol/L
  The rate constants are round numbers chosen for teaching, in mol, L and s.
  Try: kinetix rate-law enzyme.yaml --steady ES --of P

elements: none
reactions:
- {equation: E + S <=> ES, rate-constant: 1e7, reverse-rate-constant: 900}
- {equation: ES => E + P, rate-constant: 100, id: cat}

simulation:
  concentrations: {E: 1e-8, S: 3e-4}
  time: 1000 s
