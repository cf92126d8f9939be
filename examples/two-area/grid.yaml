# Written by gridcert init. The ids must be those that the estimates carry; rename them freely.
# Devices: 4, of which 0 idle, on 11 energised buses.
# Kept: 4 EXST1, 4 GENROU, 4 TGOV1.
# The network file's loads (2734 MW) are 0.0% constant impedance, 0.0% constant current and 100.0%
# constant power.
formatVersion: 1
name: two-area
network: two-area.raw  # from this file's folder
reactiveLimits: false  # in the power flow that gives each dispatch
unnamedLoads: constant-impedance  # the proof assumes this of every load that is no device
baseMva: 100
frequencyHz: 60
staleAfter: 10s  # a device with no newer estimate is UNKNOWN
# Parameters are per unit on each device's baseMva, and D is per rad/s.
devices:
  - id: G1  # runs at 700.0 MW, 185.0 Mvar, 1.0300 pu
    bus: 1
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - id: G2  # runs at 700.0 MW, 234.6 Mvar, 1.0100 pu
    bus: 2
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - id: G3  # runs at 719.1 MW, 176.0 Mvar, 1.0300 pu
    bus: 3
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.175, D: 0, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - id: G4  # runs at 700.0 MW, 202.1 Mvar, 1.0100 pu
    bus: 4
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.175, D: 0, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
