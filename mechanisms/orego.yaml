description: |-
  The Oregonator (OREGO), a stiff oscillator
  Source: Mazzia and Magherini, Test Set for Initial Value Problem Solvers.
  The scaled equations are written as mass action, and their numbers have no units.

elements: none
reactions:
- {equation: Y => 5970.6529 X, rate-constant: 0.0129416332341141}
- {equation: X => 2 X, rate-constant: 77.27}
- {equation: 2 X => X, rate-constant: 0.00064713625}
- {equation: X + Y => Y, rate-constant: 77.27}
- {equation: X + Y => X, rate-constant: 0.0129416332341141}
- {equation: Z => Z + Y, rate-constant: 0.0129416332341141}
- {equation: X => X + Z, rate-constant: 0.161}
- {equation: Z =>, rate-constant: 0.161}

simulation:
  concentrations: {X: 1, Y: 2, Z: 3}
  time: 360
