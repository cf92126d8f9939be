formatVersion: 1
name: machines
devices:
  - id: round-rotor
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: round-rotor-TGOV1
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: SEXS
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    exciter: {type: SEXS, TATB: 0.1, TB: 10, K: 100, TE: 0.05, EMIN: 0, EMAX: 2.45}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: EXST1
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.02, VIMAX: 0.5, VIMIN: -0.5, TC: 1, TB: 10, KA: 50, TA: 0.02, VRMAX: 2.6, VRMIN: -5, KC: 0.05, KF: 0.02, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: EXST1-loop
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.02, TC: 1, TB: 10, KA: 50, TA: 0, KF: 0.02, TF: 1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: IEEET1
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    exciter: {type: IEEET1, TR: 0.02, KA: 20, TA: 0.02, VRMAX: 5.2, VRMIN: -4.16, KE: 1, TE: 0.83, KF: 0.0754, TF: 1.246, E1: 2.3, SE1: 0.1, E2: 3.1, SE2: 0.33}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: IEEEX1
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    exciter: {type: IEEEX1, TB: 2, TC: 1, TR: 0.02, KA: 20, TA: 0.02, VRMAX: 5.2, VRMIN: -4.16, KE: 1, TE: 0.83, KF: 0.0754, TF: 1.246, E1: 2.3, SE1: 0.1, E2: 3.1, SE2: 0.33}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: EXDC2
    model: round-rotor-generator
    ratingMva: 200
    baseMva: 200
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.002, xd: 1.8, xq: 1.7, xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.06, S10: 0.05, S12: 0.3, ra: 0.0025}
    exciter: {type: EXDC2, TB: 1, TC: 1, TR: 0.02, KA: 20, TA: 0.02, VRMAX: 5.2, VRMIN: -4.16, KE: 1, TE: 0.83, KF: 0.0754, TF: 1.246, E1: 2.3, SE1: 0.1, E2: 3.1, SE2: 0.33}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: classical
    model: classical-generator
    ratingMva: 200
    baseMva: 200
    parameters: {H: 5, D: 0.02, xdp: 0.3, ra: 0.003}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: classical-TGOV1
    model: classical-generator
    ratingMva: 200
    baseMva: 200
    parameters: {H: 5, D: 0.02, xdp: 0.3, ra: 0.003}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: classical-one-lag
    model: classical-generator
    ratingMva: 200
    baseMva: 200
    parameters: {H: 5, D: 0.02, xdp: 0.3, ra: 0.003}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, T2: 0.1, T3: 0}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: third-order-SEXS
    model: generator
    ratingMva: 200
    baseMva: 200
    parameters: {H: 5, D: 0.02, Td0: 6, xd: 1.8, xq: 1.7, xdp: 0.3}
    exciter: {type: SEXS, TATB: 0.1, TB: 10, K: 50, TE: 0}
    governor: {type: TGOV1, R: 0.05, T1: 0.49, VMAX: 0.88, VMIN: 0.1, T2: 2.1, T3: 7, Dt: 0.1}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: third-order-own
    model: generator
    ratingMva: 200
    baseMva: 200
    parameters: {H: 5, D: 0.02, Td0: 6, xd: 1.8, xq: 1.7, xdp: 0.3, KI: 0.05, KA: 10, TA: 0.05, R: 0.05, TG: 2}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: third-order-no-gain
    model: generator
    ratingMva: 200
    baseMva: 200
    parameters: {H: 5, D: 0.02, Td0: 6, xd: 1.8, xq: 1.7, xdp: 0.3, KA: 0, TA: 0.05}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
  - id: vsg
    model: vsg-inverter
    ratingMva: 200
    baseMva: 200
    parameters: {H: 4, D: 0.3, KQ: 0.1, KI: 2, T: 0.5}
    dispatch: {v: 1.02, pMw: 140, qMvar: 30}
    envelope: {v: [1.0, 1.04], pMw: [120, 160], qMvar: [10, 50]}
    domain: {v: [0.97, 1.06], pMw: [90, 190], qMvar: [-30, 80]}
