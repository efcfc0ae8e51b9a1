description: |-
  Nitric oxide, with eight measured levels extended to dissociation
  Method, levels, rotational constant and dissociation energy: Jian and others (2020). They print
  4627.3 for v = 2, evidently for 4672.3; the ladder does not pass through it. Their tables hold
  vibration and rotation only. The enthalpy of formation is that of the JANAF tables (Chase, 1998).
  Try: kinetix thermo nitric_oxide.yaml -T 1000:5000:9

species:
- name: NO
  thermo:
    model: molecule
    formation-enthalpy: 90.291 kJ/mol
    rotational-constants: [1.70488847]  # cm-1
    rotation: quantum
    electronic-levels: [[0, 2], [121.1, 2]]
    levels:
      measured: [948.5, 2824.5, 4672.3, 6491.9, 8283.5, 10046.9, 11782.3, 13489.4]
      dissociation-energy: 52155.68 cm^-1
      fitted: [0, 1, 3, 5, 6, 7]  # without these two lines, the closest ladder is searched for
      varied: 7
