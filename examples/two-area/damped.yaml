# The two-area grid for a trial of snapshots. Each rotor has a little damping, which stands for a stabiliser,
# and the loads are stiffer than impedances. It is well damped until a circuit of the tie opens.
formatVersion: 1
name: two-area-damped
network: two-area.raw
unnamedLoads: {zP: 0, iP: 0.6, pP: 0.4, zQ: 1, iQ: 0, pQ: 0}
portAngleDeg: 45
baseMva: 100
frequencyHz: 60
staleAfter: 10m  # longer than the time between snapshots
# Parameters are per unit on each device's baseMva, and D is per rad/s.
devices:
  - id: G1
    bus: 1
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.015, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - id: G2
    bus: 2
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.5, D: 0.015, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - id: G3
    bus: 3
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.175, D: 0.015, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
  - id: G4
    bus: 4
    unit: "1"
    model: round-rotor-generator  # GENROU
    ratingMva: 900
    baseMva: 900
    parameters: {Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, H: 6.175, D: 0.015, xd: 1.8, xq: 1.7,
                 xdp: 0.3, xqp: 0.55, xdpp: 0.25, xl: 0.2, S10: 0.0392, S12: 0.2227, ra: 0.0025}
    exciter: {type: EXST1, TR: 0.01, VIMAX: 1, VIMIN: -1, TC: 1, TB: 10, KA: 200, TA: 0, VRMAX: 7,
              VRMIN: -6.4, KC: 0, KF: 0, TF: 1}
    governor: {type: TGOV1, R: 0.05, T1: 0.5, VMAX: 1, VMIN: 0, T2: 2.1, T3: 7, Dt: 0}
