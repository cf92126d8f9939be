network: case.m
devices:
  - id: G1
    bus: 1
    model: classical-generator
    ratingMva: 100
    parameters: {H: 5, D: 1, xdp: 0.3}
    envelope: {v: [0.99, 1.03], pMw: [45, 55], qMvar: [10, 20]}
    domain: {v: [0.98, 1.04], pMw: [40, 60], qMvar: [5, 25]}
  - {id: L3, bus: 3, model: zip-load, ratingMva: 100, parameters: {zP: 1, zQ: 1}}
