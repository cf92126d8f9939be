formatVersion: 1
name: triangle
network: network.m
unnamedLoads: {zP: 0.8, iP: 0.1, pP: 0.1, zQ: 1, iQ: 0, pQ: 0}
nettedUnits:
  - {bus: 4, unit: 1}
dcLines: fixed-injections
portAngleDeg: 45
loadReserve: 1.25
lowDamping: 0.04
baseMva: 100
frequencyHz: 60
staleAfter: 10s
devices:
  - id: G1
    bus: 1
    model: generator
    ratingMva: 150
    parameters: {M: 0.19, D: 0.3, Td0: 5.7, xd: 0.2495, xq: 0.237, xdp: 0.0531, KI: 0.5}
    envelope: {v: [0.98, 1.04], pMw: [60, 80], qMvar: [0, 30]}
    domain: {v: [0.95, 1.05], pMw: [40, 100], qMvar: [-20, 50]}
  - id: Wind park/2
    bus: 2
    model: droop-inverter
    ratingMva: 50
    parameters: {tau1: 0.1, tau2: 0.1, d1: 0.1, d2: 0.1}
    margin: 0.5
    domain: {v: [0.95, 1.05], pMw: [0, 40], qMvar: [-10, 20]}
  - id: L3
    bus: 3
    model: zip-load
    ratingMva: 120
    parameters: {zP: 1, zQ: 1}
