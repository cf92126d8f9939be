name: seed
network: case.m
unnamedLoads: constant-impedance
baseMva: 100
frequencyHz: 60
staleAfter: 10s
devices:
  - &machine
    id: G1
    bus: 1
    model: round-rotor-generator
    ratingMva: 150
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.04, S12: 0.2}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - <<: *machine
    id: "G2"
    bus: 2
    dispatch: {v: 1.01, angleDeg: 0, pMw: 40, qMvar: 10}
    envelope: {v: [0.95, 1.05], pMw: [30, 50], qMvar: [0, 20]}
    domain: {v: [0.85, 1.15], pMw: [0, 150], qMvar: [-90, 90]}
    index: {sigma: -40, rho: 0}
    controller: installed
    controllerRatingMva: 50
  - {id: L3, bus: 3, model: zip-load, ratingMva: 100, parameters: {zP: 1, zQ: 1}}
