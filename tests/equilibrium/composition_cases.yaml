# Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 3, recomputed from the inputs.
# Atomisation constants are for molecule = free atoms, at the case's standard pressure.
ch4-2600K-as-run:
  inputs:
    feed_mol: {CH4: 1.0}
    T_K: 2600.0
    P_Pa: 2000000.0
    species: [CH4, CH3, CH2, CH, C2H, C2H2, C2H4, C2, C3, H2, C, H]
    standard_pressure_Pa: 1.0
    atomisation_Kp: {CH4: 1369200000000.0, CH3: 261940000.0, CH2: 35626.0, CH: 3919.3, C2H: 25.913,
      C2H2: 29.128, C2H4: 1129990000000.0, C2: 0.18917, C3: 0.0018172, H2: 160.203}
    atomic_masses_u: {C: 12.011, H: 1.008}
  expected:
    mole_fractions: {CH4: 0.0050189893, CH3: 0.0017064795, CH2: 0.00081612291, CH: 4.825406e-07, C2H: 1.7956296e-05,
      C2H2: 0.24558626, C2H4: 0.0014962379, C2: 1.5999335e-07, C3: 4.0977321e-06, H2: 0.73766621,
      C: 1.2301614e-07, H: 0.007686883}
    molar_mass_g_per_mol: 8.049667
    moles_per_mole_feed: 1.993002
    density_kg_per_m3: 0.7447326
    conversion: 0.989997146
ch4-2600K-listing:
  inputs:
    feed_mol: {CH4: 1.0}
    T_K: 2600.0
    P_Pa: 2000000.0
    species: [CH4, CH3, CH2, CH, C2H, C2H2, C2H4, C2, C3, H2, C, H]
    standard_pressure_Pa: 1.0
    atomisation_Kp: {CH4: 1369200000000.0, CH3: 261940000.0, CH2: 35626.0, CH: 3919.3, C2H: 0.25913,
      C2H2: 29.128, C2H4: 1129990000000.0, C2: 0.18917, C3: 0.0018172, H2: 160.203}
    atomic_masses_u: {C: 12.011, H: 1.008}
  expected:
    mole_fractions: {CH4: 0.0050013035, CH3: 0.0017001887, CH2: 0.00081298159, CH: 4.806048e-07, C2H: 0.0017809608,
      C2H2: 0.24361979, C2H4: 0.0014847418, C2: 1.5866043e-07, C3: 4.0466311e-06, H2: 0.73790709,
      C: 1.2250264e-07, H: 0.0076881379}
    molar_mass_g_per_mol: 8.042332
    moles_per_mole_feed: 1.994819
    density_kg_per_m3: 0.744054
    conversion: 0.990023303
hbr-2400K:
  inputs:
    feed_mol: {HBr: 1.0}
    T_K: 2400.0
    P_Pa: 10000.0
    species: [HBr, H2, Br2, H, Br]
    standard_pressure_Pa: 1.0
    atomisation_Kp: {HBr: 315.932358745736, H2: 27.3485845354591, Br2: 3688852.01651908}
    atomic_masses_u: {H: 1.008, Br: 79.916}
    heat_capacity:
      HBr:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [4200.0]
      H2:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [6130.0]
      Br2:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [461.0]
      H:
        translation_rotation_Cp_over_R: 2.5
        vibrational_temperatures_K: []
      Br:
        translation_rotation_Cp_over_R: 2.5
        vibrational_temperatures_K: []
  expected:
    mole_fractions: {HBr: 0.33021645, H2: 0.20755122, Br2: 0.00051979757, H: 0.023824844, Br: 0.43788769}
    molar_mass_g_per_mol: 62.24219
    moles_per_mole_feed: 1.300147
    density_kg_per_m3: 0.03119173
    conversion: 0.570670042
    gas_constant_kJ_per_kg_K: 0.1335824
    frozen_cp_kJ_per_kg_K: 0.456855
    frozen_cv_kJ_per_kg_K: 0.3232726
    frozen_gamma: 1.413219
    frozen_sound_speed_m_per_s: 673.1085
nh3-1000K:
  inputs:
    feed_mol: {NH3: 1.0}
    T_K: 1000.0
    P_Pa: 101325.0
    species: [NH3, NH2, NH, N2H4, N2, H2, N, H]
    standard_pressure_Pa: 101325.0
    atomisation_Kp: {NH3: 5.62752016978184e-45, NH2: 1.99450818526344e-28, NH: 3.37258325743311e-14,
      N2H4: 3.30798890304938e-61, N2: 8.52544840055541e-44, H2: 5.40711651042288e-18}
    atomic_masses_u: {N: 14.008, H: 1.008}
    heat_capacity:
      NH3:
        translation_rotation_Cp_over_R: 4.0
        vibrational_temperatures_K: [4806.0, 1369.0, 4960.0, 4960.0, 2343.0, 2343.0]
      NH2:
        translation_rotation_Cp_over_R: 4.0
        vibrational_temperatures_K: [4868.0, 2016.0, 4955.0]
      NH:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [4704.0]
      N2H4:
        translation_rotation_Cp_over_R: 4.0
        vibrational_temperatures_K: [4724.0, 4789.0, 2286.0, 1836.5, 1836.5, 1581.5, 1123.5, 542.5,
          4773.0, 4825.0, 2345.0, 1368.0]
      N2:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [3355.5]
      H2:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [6130.0]
      N:
        translation_rotation_Cp_over_R: 2.5
        vibrational_temperatures_K: []
      H:
        translation_rotation_Cp_over_R: 2.5
        vibrational_temperatures_K: []
  expected:
    mole_fractions: {NH3: 0.00021177178, NH2: 2.9674391e-12, NH: 8.7154026e-18, N2H4: 1.0589397e-18,
      N2: 0.24994706, H2: 0.74984117, N: 1.4597639e-22, H: 2.0135736e-09}
    molar_mass_g_per_mol: 8.517803
    moles_per_mole_feed: 1.999577
    density_kg_per_m3: 0.103803
    conversion: 0.999576546
    gas_constant_kJ_per_kg_K: 0.9761276
    frozen_cp_kJ_per_kg_K: 3.580138
    frozen_cv_kJ_per_kg_K: 2.604011
    frozen_gamma: 1.374855
    frozen_sound_speed_m_per_s: 1158.462
nh3-2000K:
  inputs:
    feed_mol: {NH3: 1.0}
    T_K: 2000.0
    P_Pa: 101325.0
    species: [NH3, NH2, NH, N2H4, N2, H2, N, H]
    standard_pressure_Pa: 101325.0
    atomisation_Kp: {NH3: 1.93943174557959e-13, NH2: 1.07352286792e-08, NH: 0.00010236463510686, N2H4: 4.79200343913983e-15,
      N2: 8.02878684258352e-19, H2: 2.81713163042893e-06}
    atomic_masses_u: {N: 14.008, H: 1.008}
    heat_capacity:
      NH3:
        translation_rotation_Cp_over_R: 4.0
        vibrational_temperatures_K: [4806.0, 1369.0, 4960.0, 4960.0, 2343.0, 2343.0]
      NH2:
        translation_rotation_Cp_over_R: 4.0
        vibrational_temperatures_K: [4868.0, 2016.0, 4955.0]
      NH:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [4704.0]
      N2H4:
        translation_rotation_Cp_over_R: 4.0
        vibrational_temperatures_K: [4724.0, 4789.0, 2286.0, 1836.5, 1836.5, 1581.5, 1123.5, 542.5,
          4773.0, 4825.0, 2345.0, 1368.0]
      N2:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [3355.5]
      H2:
        translation_rotation_Cp_over_R: 3.5
        vibrational_temperatures_K: [6130.0]
      N:
        translation_rotation_Cp_over_R: 2.5
        vibrational_temperatures_K: []
      H:
        translation_rotation_Cp_over_R: 2.5
        vibrational_temperatures_K: []
  expected:
    mole_fractions: {NH3: 7.0738259e-06, NH2: 8.7994021e-08, NH: 6.3540426e-09, N2H4: 1.8621378e-16,
      N2: 0.24981665, H2: 0.74872385, N: 4.4785318e-10, H: 0.001452327}
    molar_mass_g_per_mol: 8.509877
    moles_per_mole_feed: 2.001439
    density_kg_per_m3: 0.05185322
    conversion: 0.999985842
    gas_constant_kJ_per_kg_K: 0.9770368
    frozen_cp_kJ_per_kg_K: 3.965071
    frozen_cv_kJ_per_kg_K: 2.988034
    frozen_gamma: 1.326983
    frozen_sound_speed_m_per_s: 1610.287
aqueous-no-counter-ions:
  inputs:
    equilibria:
    - reaction: {CN-: -1, H2O: -1, HCN: 1, OH-: 1}
      K: 2.238e-05
    - reaction: {NH3: -1, H2O: -1, NH4+: 1, OH-: 1}
      K: 1.739e-05
    - reaction: {CN-: -1, HS-: -1, HCN: 1, S-2: 1}
      K: 2.95e-05
    - reaction: {HS-: -1, H2O: -1, H2S: 1, OH-: 1}
      K: 9.55e-08
    - reaction: {H2O: -1, H+: 1, OH-: 1}
      K: 1.0e-14
    totals:
    - species: [CN-, HCN]
      mol_per_L: 0.1
    - species: [NH3, NH4+]
      mol_per_L: 0.1
    - species: [H2S, HS-, S-2]
      mol_per_L: 0.1
    spectator_ions_mol_per_L: {}
  expected:
    concentrations_mol_per_L: {OH-: 9.434383e-07, H+: 1.0599527e-08, CN-: 0.0040450224, HCN: 0.095954978,
      NH4+: 0.094854002, NH3: 0.0051459976, H2S: 0.0091920658, HS-: 0.090807821, S-2: 1.1292723e-07}
    pH: 7.97471
aqueous-sodium-salts:
  inputs:
    equilibria:
    - reaction: {CN-: -1, H2O: -1, HCN: 1, OH-: 1}
      K: 2.238e-05
    - reaction: {NH3: -1, H2O: -1, NH4+: 1, OH-: 1}
      K: 1.739e-05
    - reaction: {CN-: -1, HS-: -1, HCN: 1, S-2: 1}
      K: 2.95e-05
    - reaction: {HS-: -1, H2O: -1, H2S: 1, OH-: 1}
      K: 9.55e-08
    - reaction: {H2O: -1, H+: 1, OH-: 1}
      K: 1.0e-14
    totals:
    - species: [CN-, HCN]
      mol_per_L: 0.1
    - species: [NH3, NH4+]
      mol_per_L: 0.1
    - species: [H2S, HS-, S-2]
      mol_per_L: 0.1
    spectator_ions_mol_per_L: {Na+: 0.2}
  expected:
    concentrations_mol_per_L: {OH-: 0.0018669923, H+: 5.3562085e-12, CN-: 0.09881548, HCN: 0.0011845204,
      NH4+: 0.00092284883, NH3: 0.099077151, H2S: 5.1023614e-06, HS-: 0.099749418, S-2: 0.00024547928}
    pH: 11.27114
exercise-1-ch4:
  inputs:
    feed_mol: {CH4: 1.0}
    T_K: 2000.0
    P_Pa: 100000.0
    species: [CH4, CH3, CH2, CH, C2H, C2H2, C2H4, C2, C3, H2, C, H]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {CH4: 5.016127e-19, CH3: 9.583229e-15, CH2: 2.151961e-09, CH: 0.0003018311, C2H: 6.443332e-17,
      C2H2: 3.190396e-24, C2H4: 1.252569e-27, C2: 3.95319e-10, C3: 1.018006e-21, H2: 2.644557e-06}
    atomic_masses_u: {C: 12.011, H: 1.008}
    constants_from: NASA
  expected:
    mole_fractions: {CH4: 0.0048966678, CH3: 0.00018264053, CH2: 5.7958149e-07, CH: 2.9445897e-09,
      C2H: 8.7358852e-06, C2H2: 0.24758992, C2H4: 0.0012419272, C2: 1.0146345e-09, C3: 2.4953738e-07,
      H2: 0.74467594, C: 6.3332794e-10, H: 0.001403331}
    molar_mass_g_per_mol: 8.065808
    moles_per_mole_feed: 1.989013
    density_kg_per_m3: 0.04850468
    conversion: 0.990260462
exercise-2-c2h6:
  inputs:
    feed_mol: {C2H6: 1.0}
    T_K: 3600.0
    P_Pa: 2000000.0
    species: [CH4, CH3, CH2, CH, C2H, C2H2, C2H4, C2, C3, H2, C, H]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {CH4: 36.42486, CH3: 5.021719, CH2: 3.687793, CH: 3.72595, C2H: 0.0003729206,
      C2H2: 7.024839e-05, C2H4: 0.7675051, C2: 0.004834192, C3: 3.226247e-06, H2: 0.5418688}
    atomic_masses_u: {C: 12.011, H: 1.008}
    constants_from: NASA
  expected:
    mole_fractions: {CH4: 0.00041368771, CH3: 0.0012059961, CH2: 0.00066002377, CH: 0.00026255294,
      C2H: 0.020627625, C2H2: 0.27245917, C2H4: 0.00015438352, C2: 0.00063954266, C3: 0.0075354206,
      H2: 0.57124217, C: 0.00039317121, H: 0.12440625}
    molar_mass_g_per_mol: 9.221013
    moles_per_mole_feed: 3.26103
    density_kg_per_m3: 0.6161294
exercise-3-hf:
  inputs:
    feed_mol: {HF: 1.0}
    T_K: 4000.0
    P_Pa: 10000.0
    species: [HF, H2, F2, H, F]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {HF: 0.06153692, H2: 2.540768, F2: 36978.52}
    atomic_masses_u: {H: 1.008, F: 18.998}
    constants_from: NASA
  expected:
    mole_fractions: {HF: 0.23455863, H2: 0.0055183258, F2: 4.0183936e-07, H: 0.3744434, F: 0.38547924}
    molar_mass_g_per_mol: 12.40449
    moles_per_mole_feed: 1.612803
    density_kg_per_m3: 0.003729794
    conversion: 0.621703227
exercise-4-hcl:
  inputs:
    feed_mol: {HCl: 1.0}
    T_K: 4000.0
    P_Pa: 100000.0
    species: [HCl, H2, Cl2, H, Cl]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {HCl: 1.654726, H2: 2.540768, Cl2: 1201.236}
    atomic_masses_u: {H: 1.008, Cl: 35.45}
    constants_from: NASA
  expected:
    mole_fractions: {HCl: 0.10525053, H2: 0.053203018, Cl2: 0.00018679755, H: 0.3676636, Cl: 0.47369605}
    molar_mass_g_per_mol: 21.12085
    moles_per_mole_feed: 1.726161
    density_kg_per_m3: 0.06350637
    conversion: 0.818320613
exercise-5-hbr:
  inputs:
    feed_mol: {HBr: 1.0}
    T_K: 2000.0
    P_Pa: 100000.0
    species: [HBr, H2, Br2, H, Br]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {HBr: 6.411511e-05, H2: 2.644557e-06, Br2: 4.96956}
    atomic_masses_u: {H: 1.008, Br: 79.904}
    constants_from: NASA
  expected:
    mole_fractions: {HBr: 0.806704, H2: 0.065195909, Br2: 0.0031221803, H: 0.00041522801, Br: 0.12456269}
    molar_mass_g_per_mol: 75.85589
    moles_per_mole_feed: 1.066654
    density_kg_per_m3: 0.4561683
    conversion: 0.139525872
exercise-6-hi:
  inputs:
    feed_mol: {HI: 1.0}
    T_K: 2000.0
    P_Pa: 100000.0
    species: [HI, H2, I2, H, I]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {HI: 0.002703226, H2: 2.644557e-06, I2: 34.49358}
    atomic_masses_u: {H: 1.008, I: 126.904}
    constants_from: NASA
  expected:
    mole_fractions: {HI: 0.17161255, H2: 0.27838208, I2: 0.0084748173, H: 0.00085801939, I: 0.54067253}
    molar_mass_g_per_mol: 93.27787
    moles_per_mole_feed: 1.371301
    density_kg_per_m3: 0.5609375
    conversion: 0.764667606
exercise-7-h2o:
  inputs:
    feed_mol: {H2O: 1.0}
    T_K: 4000.0
    P_Pa: 1013250.0
    species: [H2O, OH, H2, O2, H, O]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {H2O: 2.11971, OH: 1.427508, H2: 2.540768, O2: 2.215161}
    atomic_masses_u: {H: 1.008, O: 15.999}
    constants_from: NASA
  expected:
    mole_fractions: {H2O: 0.25469027, OH: 0.16987176, H2: 0.19252915, O2: 0.05426661, H: 0.21972144,
      O: 0.10892077}
    molar_mass_g_per_mol: 11.56592
    moles_per_mole_feed: 1.557594
    density_kg_per_m3: 0.352373
    conversion: 0.603296084
exercise-8-n2h4:
  inputs:
    feed_mol: {N2H4: 1.0}
    T_K: 6000.0
    P_Pa: 2000000.0
    species: [NH3, N2H4, NH2, NH, N2, H2, N, H]
    standard_pressure_Pa: 100000.0
    atomisation_Kp: {NH3: 381930900.0, N2H4: 2.464938e+16, NH2: 288948.0, NH: 415.0891, N2: 0.05647341,
      H2: 266.6686}
    atomic_masses_u: {N: 14.007, H: 1.008}
    constants_from: NASA
  expected:
    mole_fractions: {NH3: 1.9918388e-07, N2H4: 2.1394712e-14, NH2: 1.7771395e-05, NH: 0.00083503009,
      N2: 0.19385515, H2: 0.041152257, N: 0.023396219, H: 0.74074337}
    molar_mass_g_per_mol: 6.600828
    moles_per_mole_feed: 4.854846
    density_kg_per_m3: 0.2646324
    conversion: 1.0
