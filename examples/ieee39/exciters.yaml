# The 39-bus case with fast, high-gain exciters (KA, TA) and almost no damping (D) on its generators.
# As built it is unstable, with a mode at 0.32 ± 7.02j, and raises LOW_DAMPING. With the proposed
# controllers, whose indices are pinned here, it is stable:
#
#   gridcert analyze exciters.yaml
#   gridcert analyze exciters.yaml --controllers all
name: ieee39-exciters
network: ieee39.m
unnamedLoads: constant-impedance
baseMva: 100
frequencyHz: 60
devices:
  - id: SG1
    bus: 39
    model: generator
    ratingMva: 1200
    parameters: {M: 2.6525823849, D: 0.01, Td0: 7, xd: 0.02, xq: 0.019, xdp: 0.006, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 1.03, angleDeg: -9.4878217583, pMw: 1000, qMvar: 64.371669489}
    index: {sigma: -6120, rho: 0}
  - id: SG2
    bus: 32
    model: generator
    ratingMva: 800
    parameters: {M: 0.18992489876, D: 0.01, Td0: 5.7, xd: 0.2495, xq: 0.237, xdp: 0.0531, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 0.9841, angleDeg: 3.6305146828, pMw: 650, qMvar: 198.17827319}
    index: {sigma: -660, rho: 0}
  - id: SG3
    bus: 33
    model: generator
    ratingMva: 800
    parameters: {M: 0.15172771241, D: 0.01, Td0: 5.69, xd: 0.262, xq: 0.258, xdp: 0.0436, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 0.9972, angleDeg: 5.2119727466, pMw: 632, qMvar: 111.64858628}
    index: {sigma: -670, rho: 0}
  - id: SG4
    bus: 34
    model: generator
    ratingMva: 600
    parameters: {M: 0.13793428401, D: 0.01, Td0: 5.4, xd: 0.67, xq: 0.62, xdp: 0.132, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 1.0123, angleDeg: 3.7717955959, pMw: 508, qMvar: 168.24340357}
    index: {sigma: -282, rho: 0}
  - id: SG5
    bus: 35
    model: generator
    ratingMva: 800
    parameters: {M: 0.18461973399, D: 0.01, Td0: 7.3, xd: 0.254, xq: 0.241, xdp: 0.05, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 1.0494, angleDeg: 7.3362858812, pMw: 650, qMvar: 216.67273237}
    index: {sigma: -622, rho: 0}
  - id: SG6
    bus: 36
    model: generator
    ratingMva: 700
    parameters: {M: 0.14005634992, D: 0.01, Td0: 5.66, xd: 0.295, xq: 0.292, xdp: 0.049, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 1.0636, angleDeg: 10.001723703, pMw: 560, qMvar: 103.25692995}
    index: {sigma: -559, rho: 0}
  - id: SG7
    bus: 37
    model: generator
    ratingMva: 700
    parameters: {M: 0.1289155039, D: 0.01, Td0: 6.7, xd: 0.29, xq: 0.28, xdp: 0.057, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 1.0275, angleDeg: 3.7173641, pMw: 540, qMvar: -1.8932675073}
    index: {sigma: -640, rho: 0}
  - id: SG8
    bus: 38
    model: generator
    ratingMva: 1000
    parameters: {M: 0.18302818456, D: 0.01, Td0: 4.79, xd: 0.2106, xq: 0.205, xdp: 0.057, KI: 0.5,
                 KA: 200, TA: 0.02}
    dispatch: {v: 1.0265, angleDeg: 9.399210773, pMw: 830, qMvar: 23.866321242}
    index: {sigma: -957, rho: 0}
  - id: CD1
    bus: 30
    model: droop-inverter
    ratingMva: 1000
    parameters: {tau1: 0.3, tau2: 8.1, d1: 0.01, d2: 0.01}
    dispatch: {v: 1.0499, angleDeg: -2.1387642689, pMw: 250, qMvar: 162.98254547}
    index: {sigma: -0.00746, rho: 0}
  - id: CD2
    bus: 31
    model: droop-inverter
    ratingMva: 800
    parameters: {tau1: 0.25, tau2: 9, d1: 0.01, d2: 0.01}
    dispatch: {v: 0.982, angleDeg: 0, pMw: 458.01802671, qMvar: 175.42738063}
    index: {sigma: -0.00657, rho: 0}
  - id: CD3
    bus: 1
    model: droop-inverter
    ratingMva: 100
    parameters: {tau1: 0.35, tau2: 8.4, d1: 0.01, d2: 0.01}
    dispatch: {v: 1.0412345212, angleDeg: -8.0095611223, pMw: 50, qMvar: 10}
    index: {sigma: -0.00714, rho: 0}
  - id: CD4
    bus: 7
    model: droop-inverter
    ratingMva: 100
    parameters: {tau1: 0.38, tau2: 7.2, d1: 0.01, d2: 0.01}
    dispatch: {v: 1.0025718237, angleDeg: -8.9664235049, pMw: 50, qMvar: 10}
    index: {sigma: -0.00665, rho: 0}
  - id: VSG1
    bus: 16
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.053051647697, D: 0.5, KQ: 0.01, KI: 0.5, T: 8}
    dispatch: {v: 1.0311294366, angleDeg: -4.6337888119, pMw: 30, qMvar: -10}
    index: {sigma: -0.497, rho: -0.5}
  - id: VSG2
    bus: 18
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.037136153388, D: 0.3, KQ: 0.01, KI: 0.2, T: 7}
    dispatch: {v: 1.0300539276, angleDeg: -6.6331940962, pMw: 30, qMvar: -10}
    index: {sigma: -0.497, rho: -0.5}
  - id: VSG3
    bus: 21
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.021220659079, D: 0.2, KQ: 0.02, KI: 0.4, T: 5}
    dispatch: {v: 1.0305826189, angleDeg: -2.0410830225, pMw: 30, qMvar: -10}
    index: {sigma: -0.497, rho: -0.5}
  - id: VSG4
    bus: 27
    model: vsg-inverter
    ratingMva: 100
    parameters: {M: 0.026525823849, D: 0.4, KQ: 0.02, KI: 0.3, T: 7}
    dispatch: {v: 1.036582593, angleDeg: -5.7717765936, pMw: 30, qMvar: -10}
    index: {sigma: -0.497, rho: -0.5}
