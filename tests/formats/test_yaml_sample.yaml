description: Every thermo model and rate law, in many units. The numbers are made up.
units: {length: cm, quantity: mol, activation-energy: cal/mol}

phases:
- name: sample
  thermo: ideal-gas
  elements: [H, O, N, Ar]
  species:
  - species: [H, H2, O, O2, OH, HO2]
  - bath: all
  kinetics: gas
  reactions: [reactions, more]

species:
- name: H
  composition: {H: 1}
  thermo: {model: constant-cp, h0: 21.8 kJ/mol, s0: 114.7, cp0: 20.8, T-max: 6000}
- name: H2
  composition: {H: 2}
  thermo:
    model: Shomate
    temperature-ranges: [298, 1000, 3000]
    data:
    - [33.07, -11.36, 11.43, -2.77, -0.159, -9.98, 172.7]
    - [18.56, 12.26, -2.86, 0.268, 1.978, -1.147, 156.3]
- name: O
  composition: {O: 1}
  units: {energy: cal}
  thermo: {model: constant-cp, T0: 300 K, h0: 5960, s0: 38.5, cp0: 21 J/mol/K, T-min: 100}
- name: O2
  composition: {O: 2}
  thermo:
    model: NASA9
    temperature-ranges: [200, 1000, 2000, 6000]
    data:
    - [100, -2, 3.5, 1e-4, 1e-8, 1e-12, 1e-16, -1050, 4.7]
    - [101, -2, 3.5, 1e-4, 1e-8, 1e-12, 1e-16, -1050, 4.71]
    - [102, -2, 3.5, 1e-4, 1e-8, 1e-12, 1e-16, -1050, 4.72]
- name: OH
  composition: {O: 1, H: 1}
  thermo:
    model: NASA7
    temperature-ranges: [200, 2000, 2000]
    data:
    - [3.5, 1e-4, 0, 0, 0, 3600, 2]
    - [3.5, 1e-4, 0, 0, 0, 3601, 2]
- name: HO2
  composition: {H: 1, O: 2}
  thermo: {model: NASA7, temperature-ranges: [200, 3000], data: [[4, 1e-3, 0, 0, 0, 200, 3.7]]}
- name: unused
  thermo: {model: piecewise-Gibbs}

bath:
- units: {quantity: kmol}
- {name: NO, composition: {N: 1, O: 1}, thermo: {model: constant-cp, cp0: 3e4, s0: 2.1e5}}
- {name: AR, composition: {Ar: 1}, thermo: {model: constant-cp, cp0: 2.08e4}, my-key: 1}

reactions:
- {equation: O + H2 <=> H + OH, rate-constant: {A: 3.87e4, b: 2.7, Ea: 6260}, duplicate: true}
- equation: OH + H = H2 + O
  rate-constant: [-1e-14 cm^3/molec/s, 0, 0.1 eV]
  negative-A: true
  duplicate: true
- equation: 2 O + M <=> O2 + M
  rate-constant: {A: 1.2e17, b: -1, Ea: 0}
  efficiencies: {H2: 2.4, AR: 0, NO: 3}
  default-efficiency: 0.8
- {equation: O + O + AR <=> O2 + AR, rate-constant: [2e13, 0, -900 K]}
- {equation: H + 2 O2 <=> HO2 + O2, type: three-body, rate-constant: [2e19, -1.2, 0]}
- {equation: H + O2 + NO <=> HO2 + NO, rate-constant: [2e19, -1.2, 0], efficiencies: {NO: 2.5}}
- {equation: H2 + 2 AR => 2 H + 2 AR, rate-constant: [1e15, 0, 0], efficiencies: {AR: 3}}
- equation: 2 H2 + O2 => 2 OH + H2
  type: elementary
  rate-constant: [1e9, 0, 0]
  orders: {H2: 0.7}
- equation: H2 + 0.5 O2 => OH + h
  rate-constant: [1e9, 0, 8e3]
  orders: {H2: -0.5, NO: 0.25}
  negative-orders: true
  nonreactant-orders: true
- equation: H + O2 (+M) <=> HO2 (+M)
  type: falloff
  low-P-rate-constant: [6e20, -1.7, 500]
  high-P-rate-constant: [4.6e12, 0.44, 0]
  Troe: {A: 0.5, T3: 90, T1: 2500, T2: 5000}
  efficiencies: {AR: 0.7}
- equation: H + O (+ AR) <=> OH (+AR)
  type: falloff
  low-P-rate-constant: [1e18, -1, 0]
  high-P-rate-constant: [1e13, 0, 0]
  SRI: {A: 0.45, B: 800, C: 980, D: 1.1, E: 0.1}
- equation: 2 H (+M) <=> H2 (+M)
  type: falloff
  low-P-rate-constant: [1e18, -1, 0]
  high-P-rate-constant: [1e13, 0, 0]
  Tsang: {A: 0.95, B: -1e-4}
- equation: H + HO2 (+M) <=> 2 OH (+M)
  type: chemically-activated
  low-P-rate-constant: [2e13, 0, 300]
  high-P-rate-constant: [3e8, 0, 100]

more:
- units: {length: m, quantity: kmol, pressure: bar, activation-energy: kJ/mol, time: ms}
- equation: H + O2 <=> O + OH
  type: pressure-dependent-Arrhenius
  rate-constants:
  - {P: 10, A: 2e8, b: 0, Ea: 70}
  - {P: 0.1 atm, A: 1e8, b: 0.1, Ea: 60}
  - {P: 0.1 atm, A: -1e3, b: 0, Ea: 70}
- equation: O + H + NO <=> OH + NO
  type: pressure-dependent-Arrhenius
  units: {length: cm, quantity: mol}
  rate-constants: [{P: 1, A: 1e12, b: 0, Ea: 1}, {P: 5, A: 2e12, b: 0, Ea: 2}]
- equation: O + HO2 (+M) <=> OH + O2 (+M)
  type: Chebyshev
  units: {length: cm, quantity: mol}
  temperature-range: [290, 3000]
  pressure-range: [0.01, 100 atm]
  data: [[8.2, -0.1, 0.02], [1.9, 0.3, 0.01]]
- equation: H + OH + O2 => H2 + O + O2
  rate-constant: [1e5, 0, 0]
  orders: {O2: 0.5}
  nonreactant-orders: true
