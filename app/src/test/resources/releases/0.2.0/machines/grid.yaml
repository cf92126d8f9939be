formatVersion: 1
name: machines
portAngleDeg: 45
devices:
  - id: generator
    model: generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, Td0: 8, xd: 1.8, xdp: 0.3, xq: 1.7}
    dispatch: &dispatch {v: 1.02, pMw: 70, qMvar: 15}
    envelope: &box {v: [1.018, 1.022], pMw: [69.5, 70.5], qMvar: [14.5, 15.5]}
    domain: *box
  - id: round-rotor-generator
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: classical-generator
    model: classical-generator
    ratingMva: 100
    parameters: {D: 0.005305164769729845, H: 5, ra: 0.002, xdp: 0.25}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: droop-inverter
    model: droop-inverter
    ratingMva: 100
    parameters: {d1: 0.1, d2: 0.1, tau1: 0.1, tau2: 0.1}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: vsg-inverter
    model: vsg-inverter
    ratingMva: 100
    parameters: {D: 0.3, H: 4, KI: 2, KQ: 0.1, T: 0.5}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: round-rotor-exponential-generator
    model: round-rotor-exponential-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: salient-pole-generator
    model: salient-pole-generator
    ratingMva: 100
    parameters: {D: 0, H: 5, S10: 0.11, S12: 0.62, Td0: 5, Td0pp: 0.05, Tq0pp: 0.2, ra: 0.002, xd: 1, xdp: 0.4, xdpp: 0.25, xl: 0.1, xq: 0.75}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: salient-pole-exponential-generator
    model: salient-pole-exponential-generator
    ratingMva: 100
    parameters: {D: 0, H: 5, S10: 0.11, S12: 0.62, Td0: 5, Td0pp: 0.05, Tq0pp: 0.2, ra: 0.002, xd: 1, xdp: 0.4, xdpp: 0.25, xl: 0.1, xq: 0.75}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: infinite-bus
    model: infinite-bus
    ratingMva: 100
    parameters: {ra: 0.002, xdp: 0.25}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: grid-following-inverter
    controller: none
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECB1, Imax: 1.3, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 1, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vdip: 0.8, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: 0, dbd2: 0}
    plantControl: {type: REPCA1, Ddn: 20, Dup: 20, Fflag: 1, Kc: 0.04, Ki: 1, Kig: 0.25, Kp: 2, Kpg: 0.5, Pmax: 1.1, Pmin: 0, Qmax: 0.6, Qmin: -0.6, Rc: 0, RefFlag: 1, Tfltr: 0.02, Tft: 0.01, Tfv: 0.15, Tg: 0.1, Tp: 0.25, VCFlag: 0, Vfrz: 0.7, Xc: 0, dbd1: 0, dbd2: 0, emax: 0.5, emin: -0.5, fdbd1: 0, fdbd2: 0, femax: 99, femin: -99}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: grid-forming-inverter
    model: grid-forming-inverter
    ratingMva: 100
    parameters: {Emax: 1.3, Emin: 0, Imax: 2, Pmax: 1.1, Pmin: -1.1, QVFlag: 1, Qmax: 1, Qmin: -1, Re: 0.002, TPf: 0.01, TQf: 0.01, TVf: 0.01, VFlag: 1, XL: 0.25, kipmax: 0.1, kiqmax: 20, kiv: 5.9, kppmax: 0.01, kpqmax: 3, kpv: 0.1, mp: 0.01, mq: 0.05}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: static-var-compensator
    model: static-var-compensator
    ratingMva: 100
    parameters: {CBASE: 60, K: 20, RMIN: 0, T1: 0.02, T2: 0.5, T3: 0.15, T4: 1, T5: 0.01, VMAX: 1, VMIN: 0}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: SEXS
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXST1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXST1, KA: 200, KC: 0.04, KF: 0.01, TA: 0.02, TB: 10, TC: 1, TF: 1, TR: 0.02, VIMAX: 0.2, VIMIN: -0.2, VRMAX: 7, VRMIN: -6}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEEET1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: IEEET1, E1: 2.3, E2: 3.1, KA: 25, KE: 1, KF: 0.1, SE1: 0.1, SE2: 0.33, TA: 0.2, TE: 0.6, TF: 1.1, TR: 0.02, VRMAX: 5, VRMIN: -4}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEEEX1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: IEEEX1, E1: 2.3, E2: 3.1, KA: 25, KE: 1, KF: 0.1, SE1: 0.1, SE2: 0.33, TA: 0.2, TB: 2, TC: 1, TE: 0.6, TF: 1.1, TR: 0.02, VRMAX: 5, VRMIN: -4}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXDC2
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXDC2, E1: 2.3, E2: 3.1, KA: 25, KE: 1, KF: 0.1, SE1: 0.1, SE2: 0.33, TA: 0.2, TB: 2, TC: 1, TE: 0.6, TF: 1.1, TR: 0.02, VRMAX: 5, VRMIN: -4}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEEET2
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: IEEET2, E1: 3, E2: 4, KA: 400, KE: 1, KF: 0.03, SE1: 0.1, SE2: 0.3, TA: 0.04, TE: 0.8, TF1: 1, TF2: 0.8, TR: 0.02, VRMAX: 7.3, VRMIN: -7.3}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXDC1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXDC1, E1: 2.3, E2: 3.6, KA: 42, KE: 1, KF: 0.07, SE1: 0.05, SE2: 0.32, TA: 0.06, TB: 1.2, TC: 0.6, TE: 0.65, TF: 1, TR: 0.03, VRMAX: 8, VRMIN: -8}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESDC1A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESDC1A, E1: 2.3, E2: 3.6, KA: 42, KE: 1, KF: 0.07, SE1: 0.05, SE2: 0.32, TA: 0.06, TB: 1.2, TC: 0.6, TE: 0.65, TF: 1, TR: 0.03, VRMAX: 8, VRMIN: -8}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESDC2A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESDC2A, E1: 2.3, E2: 3.6, KA: 42, KE: 1, KF: 0.07, SE1: 0.05, SE2: 0.32, TA: 0.06, TB: 1.2, TC: 0.6, TE: 0.65, TF: 1, TR: 0.03, VRMAX: 8, VRMIN: -8}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXAC1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXAC1, E1: 2.5, E2: 4.2, KA: 320, KC: 0.2, KD: 0.4, KE: 1, KF: 0.04, SE1: 0.03, SE2: 0.18, TA: 0.03, TB: 1.7, TC: 0.9, TE: 0.8, TF: 1, TR: 0.02, VRMAX: 14, VRMIN: -14}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXAC2
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXAC2, E1: 3.3, E2: 4.4, KA: 400, KB: 2, KC: 0.1, KD: 0.8, KE: 1, KF: 0.05, KH: 0.5, KL: 4, SE1: 0.01, SE2: 0.04, TA: 0.05, TB: 1, TC: 0.5, TE: 0.6, TF: 1, TR: 0.02, VAMAX: 50, VAMIN: -50, VLR: 12, VRMAX: 25, VRMIN: -25}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXAC4
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXAC4, KA: 200, KC: 0.05, TA: 0.02, TB: 10, TC: 1, TR: 0.02, VIMAX: 0.2, VIMIN: -0.2, VRMAX: 5.6, VRMIN: -4.5}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESAC1A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESAC1A, E1: 3.1, E2: 4.2, KA: 200, KC: 0.2, KD: 0.4, KE: 1, KF: 0.02, SE1: 0.03, SE2: 0.1, TA: 0.05, TB: 0.5, TC: 0.2, TE: 0.9, TF: 0.8, TR: 0.01, VAMAX: 14, VAMIN: -14, VRMAX: 9, VRMIN: -9}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESAC6A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESAC6A, E1: 5.5, E2: 7.4, KA: 536, KC: 0.17, KD: 1.9, KE: 1.6, KH: 92, SE1: 0.04, SE2: 0.21, TA: 0.086, TB: 9, TC: 3, TE: 1, TH: 0.08, TJ: 0.02, TK: 0.18, TR: 0.02, VAMAX: 75, VAMIN: -75, VFELIM: 19, VHMAX: 75, VRMAX: 44, VRMIN: -36}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESST1A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESST1A, ILR: 4.4, KA: 190, KC: 0.08, KF: 0.01, KLR: 4.5, TA: 0.02, TB: 10, TB1: 0.1, TC: 1, TC1: 0.2, TF: 1, TR: 0.02, VAMAX: 9, VAMIN: -9, VIMAX: 0.3, VIMIN: -0.3, VOS: 1, VRMAX: 7.8, VRMIN: -6.7}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESST3A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESST3A, KA: 200, KC: 0.2, KG: 1, KI: 0.5, KM: 7.9, KP: 6.2, TA: 0.02, TB: 6.7, TC: 1, THETAP: 10, TM: 0.4, TR: 0.02, VBMAX: 9, VGMAX: 5.8, VIMAX: 0.2, VIMIN: -0.2, VMMAX: 1, VMMIN: 0, VRMAX: 10, VRMIN: -10, XL: 0.08}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ESST4B
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: ESST4B, KC: 0.1, KG: 0, KI: 0, KIM: 0, KIR: 3.4, KP: 6.2, KPM: 1, KPR: 4, TA: 0.02, THETAP: 0, TR: 0.02, VBMAX: 8, VMMAX: 1, VMMIN: -0.87, VRMAX: 1, VRMIN: -0.87, XL: 0}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: EXPIC1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: EXPIC1, E1: 0, E2: 0, EFDMAX: 7.4, EFDMIN: 0, KA: 3.5, KC: 0.08, KE: 1, KF: 0.01, KI: 0.2, KP: 6.4, SE1: 0, SE2: 0, TA1: 1, TA2: 0.01, TA3: 0.05, TA4: 0.03, TE: 0, TF1: 1, TF2: 0.1, TR: 0.02, VR1: 1, VR2: -0.87, VRMAX: 1, VRMIN: -0.87}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: SCRX
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SCRX, CSWITCH: 0, EMAX: 5, EMIN: -4, K: 100, RCRFD: 10, TATB: 0.1, TB: 10, TE: 0.05}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: TGOV1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: TGOV1, Dt: 0.02, R: 0.05, T1: 0.5, T2: 2.1, T3: 7, VMAX: 1.2, VMIN: 0}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: GGOV1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: GGOV1, Aset: 0.01, Dm: 0, Flag: 1, Ka: 10, Kdgov: 0.5, Kigov: 2, Kiload: 0.67, Kimw: 0.002, Kpgov: 10, Kpload: 2, Kturb: 1.5, Ldref: 1.1, R: 0.04, Rclose: -0.1, Ropen: 0.1, Rselect: 1, Ta: 0.1, Tact: 0.5, Tb: 0.3, Tc: 0.05, Tdgov: 1, Tfload: 3, Tpelec: 1, Trate: 0, Tsa: 4, Tsb: 5, Vmax: 1, Vmin: 0.15, Wfnl: 0.2, db: 0, maxerr: 0.05, minerr: -0.05}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEEEG1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: IEEEG1, K: 20, K1: 0.3, K3: 0.25, K5: 0.3, K7: 0.15, PMAX: 1.2, PMIN: 0, T1: 0.2, T2: 0.05, T3: 0.16, T4: 0.27, T5: 6.8, T6: 0.5, T7: 0.4, Uc: -1, Uo: 1}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: WSIEG1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: WSIEG1, GV1: 0, GV2: 0.3, GV3: 0.5, GV4: 0.8, GV5: 1.2, IBLOCK: 0, K: 20, K1: 0.3, K3: 0.25, K5: 0.3, K7: 0.15, PGV1: 0, PGV2: 0.42, PGV3: 0.71, PGV4: 0.93, PGV5: 1.2, PMAX: 1.2, PMIN: 0, T1: 0.2, T2: 0.05, T3: 0.16, T4: 0.27, T5: 6.8, T6: 0.5, T7: 0.4, Uc: -1, Uo: 1, db1: 0}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: HYGOV
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: HYGOV, At: 1.3, Dturb: 0.4, GMAX: 1, GMIN: 0, R: 0.05, Tf: 0.05, Tg: 0.4, Tr: 6, Tw: 1.3, VELM: 0.2, qNL: 0.06, r: 0.4}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: GAST
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: GAST, AT: 1.1, Dturb: 0.1, KT: 2, R: 0.05, T1: 0.4, T2: 0.1, T3: 3, VMAX: 1.2, VMIN: 0}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEESGO
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    governor: {type: IEESGO, K1: 20, K2: 0.7, K3: 0.55, PMAX: 1.2, PMIN: 0, T1: 0.2, T2: 0.06, T3: 0.19, T4: 0.26, T5: 7.6, T6: 0.44}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEEEST
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    stabilizer: {type: IEEEST, A1: 0.04, A2: 0.0006, A3: 0.02, A4: 0.0002, A5: 0.03, A6: 0.0002, KS: 9, LSMAX: 0.1, LSMIN: -0.1, MODE: 1, T1: 0.18, T2: 0.04, T3: 0.32, T4: 0.05, T5: 6, T6: 6, VCL: 0.75, VCU: 1.25}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: ST2CUT
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    stabilizer: {type: ST2CUT, K1: 9, K2: -0.1, LSMAX: 0.1, LSMIN: -0.1, MODE: 1, MODE2: 3, T1: 0.03, T10: 0.08, T2: 0.05, T3: 8, T4: 8, T5: 0.28, T6: 0.04, T7: 0.22, T8: 0.05, T9: 0.1, VCL: -0.2, VCU: 0.2}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: STAB1
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    stabilizer: {type: STAB1, HLIM: 0.2, KT: 6, T: 1.5, T1T3: 13, T2T4: 13, T3: 0.045, T4: 0.045}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: STAB2A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    stabilizer: {type: STAB2A, HLIM: 0.04, K2: 1, K3: 0.87, K4: 0.087, K5: 1, T2: 4.5, T3: 2, T5: 0.01}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: PSS2A
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    stabilizer: {type: PSS2A, ICS1: 1, ICS2: 3, KS1: 10, KS2: 0.77, KS3: 1, M: 5, N: 1, T1: 0.15, T2: 0.03, T3: 0.15, T4: 0.03, T6: 0.02, T7: 10, T8: 0.5, T9: 0.1, TW1: 10, TW2: 10, TW3: 10, TW4: 0, VSTMAX: 0.1, VSTMIN: -0.1}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: PSS2B
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    stabilizer: {type: PSS2B, ICS1: 1, ICS2: 3, KS1: 10, KS2: 0.77, KS3: 1, M: 5, N: 1, T1: 0.15, T10: 0.1, T11: 0.05, T2: 0.03, T3: 0.15, T4: 0.03, T6: 0.02, T7: 10, T8: 0.5, T9: 0.1, TW1: 10, TW2: 10, TW3: 10, TW4: 0, VS1MAX: 0.08, VS1MIN: -0.08, VS2MAX: 1.25, VS2MIN: -1.25, VSTMAX: 0.1, VSTMIN: -0.1}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: IEEEVC
    model: round-rotor-generator
    ratingMva: 100
    parameters: {D: 0, H: 6.5, S10: 0.04, S12: 0.27, Td0: 8, Td0pp: 0.03, Tq0: 0.4, Tq0pp: 0.05, ra: 0.002, xd: 1.8, xdp: 0.3, xdpp: 0.25, xl: 0.2, xq: 1.7, xqp: 0.55}
    exciter: {type: SEXS, EMAX: 5, EMIN: -4, K: 100, TATB: 0.1, TB: 10, TE: 0.05}
    compensator: {type: IEEEVC, RC: 0.01, XC: 0.05}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: REGCA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: REECA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECA1, Imax: 1.3, Ip1: 0.2, Ip2: 1.1, Ip3: 1.3, Ip4: 1.3, Iq1: 1.2, Iq2: 1.2, Iq3: 1.1, Iq4: 1, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PFLAG: 1, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 0, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vbias: 0, Vdip: 0.8, Vp1: 0, Vp2: 0.5, Vp3: 0.9, Vp4: 1.1, Vq1: 0, Vq2: 0.5, Vq3: 0.9, Vq4: 1.1, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: -0.05, dbd2: 0.05}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: REECB1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECB1, Imax: 1.3, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 1, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vdip: 0.8, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: 0, dbd2: 0}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: REPCA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECA1, Imax: 1.3, Ip1: 0.2, Ip2: 1.1, Ip3: 1.3, Ip4: 1.3, Iq1: 1.2, Iq2: 1.2, Iq3: 1.1, Iq4: 1, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PFLAG: 1, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 0, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vbias: 0, Vdip: 0.8, Vp1: 0, Vp2: 0.5, Vp3: 0.9, Vp4: 1.1, Vq1: 0, Vq2: 0.5, Vq3: 0.9, Vq4: 1.1, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: -0.05, dbd2: 0.05}
    plantControl: {type: REPCA1, Ddn: 20, Dup: 20, Fflag: 1, Kc: 0.04, Ki: 1, Kig: 0.25, Kp: 2, Kpg: 0.5, Pmax: 1.1, Pmin: 0, Qmax: 0.6, Qmin: -0.6, Rc: 0, RefFlag: 1, Tfltr: 0.02, Tft: 0.01, Tfv: 0.15, Tg: 0.1, Tp: 0.25, VCFlag: 0, Vfrz: 0.7, Xc: 0, dbd1: 0, dbd2: 0, emax: 0.5, emin: -0.5, fdbd1: 0, fdbd2: 0, femax: 99, femin: -99}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: WTDTA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECA1, Imax: 1.3, Ip1: 0.2, Ip2: 1.1, Ip3: 1.3, Ip4: 1.3, Iq1: 1.2, Iq2: 1.2, Iq3: 1.1, Iq4: 1, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PFLAG: 1, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 0, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vbias: 0, Vdip: 0.8, Vp1: 0, Vp2: 0.5, Vp3: 0.9, Vp4: 1.1, Vq1: 0, Vq2: 0.5, Vq3: 0.9, Vq4: 1.1, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: -0.05, dbd2: 0.05}
    driveTrain: {type: WTDTA1, DAMP: 0.1, Dshaft: 1.2, Freq1: 1.9, H: 5, Htfrac: 0.85}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: WTARA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECA1, Imax: 1.3, Ip1: 0.2, Ip2: 1.1, Ip3: 1.3, Ip4: 1.3, Iq1: 1.2, Iq2: 1.2, Iq3: 1.1, Iq4: 1, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PFLAG: 1, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 0, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vbias: 0, Vdip: 0.8, Vp1: 0, Vp2: 0.5, Vp3: 0.9, Vp4: 1.1, Vq1: 0, Vq2: 0.5, Vq3: 0.9, Vq4: 1.1, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: -0.05, dbd2: 0.05}
    driveTrain: {type: WTDTA1, DAMP: 0.1, Dshaft: 1.2, Freq1: 1.9, H: 5, Htfrac: 0.85}
    aerodynamics: {type: WTARA1, Ka: 0.007, theta0: 6}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: WTPTA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECA1, Imax: 1.3, Ip1: 0.2, Ip2: 1.1, Ip3: 1.3, Ip4: 1.3, Iq1: 1.2, Iq2: 1.2, Iq3: 1.1, Iq4: 1, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PFLAG: 1, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 0, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vbias: 0, Vdip: 0.8, Vp1: 0, Vp2: 0.5, Vp3: 0.9, Vp4: 1.1, Vq1: 0, Vq2: 0.5, Vq3: 0.9, Vq4: 1.1, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: -0.05, dbd2: 0.05}
    driveTrain: {type: WTDTA1, DAMP: 0.1, Dshaft: 1.2, Freq1: 1.9, H: 5, Htfrac: 0.85}
    aerodynamics: {type: WTARA1, Ka: 0.007, theta0: 6}
    pitchControl: {type: WTPTA1, Kcc: 0.1, Kic: 30, Kiw: 25, Kpc: 3, Kpw: 150, RTetaMax: 10, RTetaMin: -10, TetaMax: 27, TetaMin: 0, Tp: 0.3}
    dispatch: *dispatch
    envelope: *box
    domain: *box
  - id: WTTQA1
    model: grid-following-inverter
    ratingMva: 100
    parameters: {}
    converter: {type: REGCA1, Brkpt: 0.9, Iolim: -1.3, Iqrmax: 100, Iqrmin: -100, Khv: 0.7, Lvpl1: 1.22, Lvplsw: 1, Lvpnt0: 0.4, Lvpnt1: 0.8, Rrpwr: 10, Tfltr: 0.02, Tg: 0.02, Volim: 1.2, Zerox: 0.4}
    electricalControl: {type: REECA1, Imax: 1.3, Ip1: 0.2, Ip2: 1.1, Ip3: 1.3, Ip4: 1.3, Iq1: 1.2, Iq2: 1.2, Iq3: 1.1, Iq4: 1, Iqh1: 1.1, Iql1: -1.1, Kqi: 0.3, Kqp: 0.1, Kqv: 2, Kvi: 20, Kvp: 1, PFFLAG: 0, PFLAG: 1, PMAX: 1.1, PMIN: 0, PQFLAG: 0, QFLAG: 0, QMax: 0.6, QMin: -0.6, Tiq: 0.02, Tp: 0.05, Tpord: 0.02, Trv: 0.02, VFLAG: 1, VMAX: 1.15, VMIN: 0.85, Vbias: 0, Vdip: 0.8, Vp1: 0, Vp2: 0.5, Vp3: 0.9, Vp4: 1.1, Vq1: 0, Vq2: 0.5, Vq3: 0.9, Vq4: 1.1, Vref0: 0, Vup: 1.2, dPmax: 99, dPmin: -99, dbd1: -0.05, dbd2: 0.05}
    driveTrain: {type: WTDTA1, DAMP: 0.1, Dshaft: 1.2, Freq1: 1.9, H: 5, Htfrac: 0.85}
    aerodynamics: {type: WTARA1, Ka: 0.007, theta0: 6}
    pitchControl: {type: WTPTA1, Kcc: 0.1, Kic: 30, Kiw: 25, Kpc: 3, Kpw: 150, RTetaMax: 10, RTetaMin: -10, TetaMax: 27, TetaMin: 0, Tp: 0.3}
    torqueControl: {type: WTTQA1, Kip: 0.6, Kpp: 3, TRATE: 0, Temax: 1.2, Temin: 0, Tflag: 0, Tp: 0.05, Twref: 30, p1: 0.2, p2: 0.4, p3: 0.6, p4: 0.8, spd1: 0.58, spd2: 0.72, spd3: 0.86, spd4: 1}
    dispatch: *dispatch
    envelope: *box
    domain: *box
