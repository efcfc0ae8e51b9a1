description: |-
  The hydrogen-bromine chain reaction at 1000 K
  Source: Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 5, after Polak (1969).
  Rate constants are in mol, L and s and hold at 1000 K only; [M] is fixed. The book's 9.5069 1/s
  for the first step is read as already holding [M]. With H and Br both steady (--qss H,Br) the
  scheme gives the rate law of Bodenstein and Lind.

reactions:
- {equation: Br2 + M => 2 Br + M, rate-constant: 780.0556597}
- {equation: 2 Br + M => Br2 + M, rate-constant: 1.8822127626e9}
- {equation: Br + H2 => HBr + H, rate-constant: 9.1808229725e6}
- {equation: H + HBr => H2 + Br, rate-constant: 1.6477629377e10}
- {equation: H + Br2 => HBr + Br, rate-constant: 1.3647721337e11}

simulation:
  reactor: isothermal
  T: 1000 K
  concentrations: {Br2: 3.65625e-3, H2: 8.53125e-3}  # mol/L
  third-body: 0.0121875
  time: 10 ms
  qss: auto
