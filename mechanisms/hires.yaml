description: |-
  Light-driven plant growth (HIRES), a stiff test problem
  Source: Mazzia and Magherini, Test Set for Initial Value Problem Solvers.
  The equations are written as mass action, and their numbers have no units.

elements: none
reactions:
- {equation: => Y1, rate-constant: 0.0007}
- {equation: Y1 => Y2, rate-constant: 1.71}
- {equation: Y2 => Y1, rate-constant: 0.43}
- {equation: Y2 => Y4, rate-constant: 8.32}
- {equation: Y3 => Y1, rate-constant: 8.32}
- {equation: Y3 => Y4, rate-constant: 1.71}
- {equation: Y4 => Y3, rate-constant: 0.43}
- {equation: Y4 => Y6, rate-constant: 0.69}
- {equation: Y5 => Y3, rate-constant: 0.035}
- {equation: Y5 => Y6, rate-constant: 1.71}
- {equation: Y6 => Y5, rate-constant: 0.43}
- {equation: Y6 + Y8 => Y7, rate-constant: 280}
- {equation: Y7 => Y5 + Y8, rate-constant: 0.43}
- {equation: Y7 => Y6 + Y8, rate-constant: 0.69}
- {equation: Y7 => Y8, rate-constant: 0.69}

simulation:
  concentrations: {Y1: 1, Y8: 0.0057}
  time: 321.8122
