description: |-
  Sodium cyanide, ammonia and sodium hydrosulfide in water, 0.1 M each: speciation and pH
  Constants from Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 3.
  Try: kinetix equilibrium cyanide_sulfide.yaml --pH 4:14:101 --plot species.png

solution:
  equilibria:
  - {equation: CN- + H2O = HCN + OH-, K: 2.238e-5}
  - {equation: NH3 + H2O = NH4+ + OH-, K: 1.739e-5}
  - {equation: CN- + HS- = HCN + S-2, K: 2.95e-5}
  - {equation: HS- + H2O = H2S + OH-, K: 9.55e-8}
  - {equation: H2O = H+ + OH-, pK: 14}
  concentrations: {Na+: 0.2, CN-: 0.1, NH3: 0.1, HS-: 0.1}
