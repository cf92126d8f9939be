# The two devices that sources.yaml maps. With no network they are judged, and the grid is never
# CERTIFIED.
name: scada
baseMva: 100
frequencyHz: 50
devices:
  - id: G1
    bus: 1
    model: generator
    ratingMva: 120
    parameters: {H: 5, D: 0.03, Td0: 6, xd: 1.2, xq: 1.1, xdp: 0.25, KI: 0.5}
    dispatch: {v: 1.01, angleDeg: 0, pMw: 80, qMvar: 15}
    envelope: {v: [0.95, 1.05], pMw: [55, 105], qMvar: [-5, 35]}
  - id: Town
    bus: 2
    model: zip-load
    ratingMva: 100
    parameters: {zP: 1, iP: 0, pP: 0, zQ: 1, iQ: 0, pQ: 0}
    dispatch: {v: 0.995, angleDeg: -6, pMw: -62, qMvar: -18}
