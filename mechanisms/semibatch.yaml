description: |-
  A reagent fed slowly into a solution, where it can react twice (made-up rate constants)
  Try: kinetix simulate semibatch.yaml --plot semibatch.png

elements: none

reactions:
- {equation: A + B => P, rate-constant: 0.05}
- {equation: P + B => W, rate-constant: 0.01}

simulation:
  concentrations: {A: 0.5}
  volume: 100 mL
  feed: B:2 M at 1 mL/min from 0 to 25 min
  time: 40 min
