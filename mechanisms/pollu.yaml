description: |-
  Air pollution (POLLU), a stiff test problem
  Source: Mazzia and Magherini, Test Set for Initial Value Problem Solvers.
  Its ppm and minutes are taken as mol/L and seconds.

elements: none
reactions:
- {equation: NO2 => NO + O3P, rate-constant: 0.35}
- {equation: NO + O3 => NO2, rate-constant: 26.6}
- {equation: HO2 + NO => NO2 + OH, rate-constant: 12300}
- {equation: HCHO => 2 HO2 + CO, rate-constant: 0.00086}
- {equation: HCHO => CO, rate-constant: 0.00082}
- {equation: HCHO + OH => HO2 + CO, rate-constant: 15000}
- {equation: ALD => MEO2 + HO2 + CO, rate-constant: 0.00013}
- {equation: ALD + OH => C2O3, rate-constant: 24000}
- {equation: C2O3 + NO => NO2 + MEO2 + CO2, rate-constant: 16500}
- {equation: C2O3 + NO2 => PAN, rate-constant: 9000}
- {equation: PAN => C2O3 + NO2, rate-constant: 0.022}
- {equation: MEO2 + NO => CH3O + NO2, rate-constant: 12000}
- {equation: CH3O => HCHO + HO2, rate-constant: 1.88}
- {equation: NO2 + OH => HNO3, rate-constant: 16300}
- {equation: O3P => O3, rate-constant: 4.8e6}
- {equation: O3 => O1D, rate-constant: 0.00035}
- {equation: O3 => O3P, rate-constant: 0.0175}
- {equation: O1D => 2 OH, rate-constant: 1e8}
- {equation: O1D => O3P, rate-constant: 4.44e11}
- {equation: SO2 + OH => SO4 + HO2, rate-constant: 1240}
- {equation: NO3 => NO, rate-constant: 2.1}
- {equation: NO3 => NO2 + O3P, rate-constant: 5.78}
- {equation: NO2 + O3 => NO3, rate-constant: 0.0474}
- {equation: NO3 + NO2 => N2O5, rate-constant: 1780}
- {equation: N2O5 => NO3 + NO2, rate-constant: 3.12}

simulation:
  concentrations: {NO: 0.2, O3: 0.04, HCHO: 0.1, CO: 0.3, ALD: 0.01, SO2: 0.007}
  time: 60
