description: |-
  Robertson's autocatalysis (ROBER), a stiff test problem
  Source: Mazzia and Magherini, Test Set for Initial Value Problem Solvers.
  Its numbers have no units.

elements: none
reactions:
- {equation: A => B, rate-constant: 0.04}
- {equation: 2 B => B + C, rate-constant: 3e7}
- {equation: B + C => A + C, rate-constant: 10000}

simulation:
  concentrations: {A: 1}
  time: 1e11
