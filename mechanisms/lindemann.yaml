description: |-
  Lindemann's scheme for a unimolecular reaction, in the middle of its falloff
  The rate constants are round numbers chosen for teaching, in mol, L and s.
  Try: kinetix rate-law lindemann.yaml --steady "A*" --of P

elements: none
reactions:
- {equation: A + M <=> A* + M, rate-constant: 10, reverse-rate-constant: 1e10}
- {equation: A* => P, rate-constant: 1e7}

simulation:
  concentrations: {A: 1e-5}
  third-body: 1e-3
  time: 1000 s
