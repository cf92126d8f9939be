# The 39-bus case as built, with no controllers. Nothing is pinned: each dispatch comes from the
# power flow, and gridcert designs each index. The verdict is therefore at best CONDITIONAL.
#
# Inverter parameters are from Yang, Yang and Liu (Table III), and D and KI from their Example 1.
# The other machine constants are the usual ones for this system, on 100 MVA. Ratings are assumed.
name: ieee39-proposed
network: ieee39.m
unnamedLoads: constant-impedance
baseMva: 100
frequencyHz: 60
devices:
  - id: SG1
    bus: 39
    model: generator
    ratingMva: 1200
    parameters: {M: 2.6525823849, D: 0.3, Td0: 7, xd: 0.02, xq: 0.019, xdp: 0.006, KI: 0.5}
  - id: SG2
    bus: 32
    model: generator
    ratingMva: 800
    parameters: {M: 0.18992489876, D: 0.3, Td0: 5.7, xd: 0.2495, xq: 0.237, xdp: 0.0531, KI: 0.5}
  - id: SG3
    bus: 33
    model: generator
    ratingMva: 800
    parameters: {M: 0.15172771241, D: 0.3, Td0: 5.69, xd: 0.262, xq: 0.258, xdp: 0.0436, KI: 0.5}
  - id: SG4
    bus: 34
    model: generator
    ratingMva: 600
    parameters: {M: 0.13793428401, D: 0.3, Td0: 5.4, xd: 0.67, xq: 0.62, xdp: 0.132, KI: 0.5}
  - id: SG5
    bus: 35
    model: generator
    ratingMva: 800
    parameters: {M: 0.18461973399, D: 0.3, Td0: 7.3, xd: 0.254, xq: 0.241, xdp: 0.05, KI: 0.5}
  - id: SG6
    bus: 36
    model: generator
    ratingMva: 700
    parameters: {M: 0.14005634992, D: 0.3, Td0: 5.66, xd: 0.295, xq: 0.292, xdp: 0.049, KI: 0.5}
  - id: SG7
    bus: 37
    model: generator
    ratingMva: 700
    parameters: {M: 0.1289155039, D: 0.3, Td0: 6.7, xd: 0.29, xq: 0.28, xdp: 0.057, KI: 0.5}
  - id: SG8
    bus: 38
    model: generator
    ratingMva: 1000
    parameters: {M: 0.18302818456, D: 0.3, Td0: 4.79, xd: 0.2106, xq: 0.205, xdp: 0.057, KI: 0.5}
  - id: CD1
    bus: 30
    model: droop-inverter
    ratingMva: 1000
    parameters: {tau1: 0.3, tau2: 8.1, d1: 0.01, d2: 0.01}
  - id: CD2
    bus: 31
    model: droop-inverter
    ratingMva: 800
    parameters: {tau1: 0.25, tau2: 9, d1: 0.01, d2: 0.01}
  - id: CD3
    bus: 1
    model: droop-inverter
    ratingMva: 100
    parameters: {tau1: 0.35, tau2: 8.4, d1: 0.01, d2: 0.01}
  - id: CD4
    bus: 7
    model: droop-inverter
    ratingMva: 100
    parameters: {tau1: 0.38, tau2: 7.2, d1: 0.01, d2: 0.01}
  - id: VSG1
    bus: 16
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.053051647697, D: 0.5, KQ: 0.01, KI: 0.5, T: 8}
  - id: VSG2
    bus: 18
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.037136153388, D: 0.3, KQ: 0.01, KI: 0.2, T: 7}
  - id: VSG3
    bus: 21
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.021220659079, D: 0.2, KQ: 0.02, KI: 0.4, T: 5}
  - id: VSG4
    bus: 27
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.026525823849, D: 0.4, KQ: 0.02, KI: 0.3, T: 7}
