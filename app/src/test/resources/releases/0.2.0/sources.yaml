formatVersion: 1
sources:
  - name: substation
    type: c37118
    address: 127.0.0.1:4712
    idCode: 1
    devices:
      - {id: G1, station: PMU1, baseKv: 230, ratingMva: 150, voltage: V1, current: I1}
      - {id: North tie, tieLine: true, direction: into-device, station: PMU1, baseKv: 230, ratingMva: 100, voltage: V1, current: I2}
