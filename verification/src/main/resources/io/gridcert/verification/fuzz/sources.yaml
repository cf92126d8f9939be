formatVersion: 1
buffer: 1000
sources:
  - name: pmu
    type: c37118
    address: 127.0.0.1:4712
    idCode: 7
    transport: udp
    listen: 4713
    timeout: 5s
    accuracy: {v: 0.001, power: 0.01, angleDeg: 0.1}
    devices:
      - {id: G1, station: A, baseKv: 345, voltage: [VA, VB, VC], current: I1, voltageKind: line,
         inService: BREAKER, angle: {reference: V1, offsetDeg: 30}}
  - name: rtu
    type: iec104
    address: 127.0.0.1
    commonAddress: 1
    devices: &powers
      - {id: G1, baseKv: 345, kv: 100, pMw: {channel: 101, scale: 0.1}, qMvar: 102, direction: into-device}
  - {name: export, type: csv, file: data, zone: UTC, dateOrder: dmy, speed: 2, keepTimes: true, devices: *powers}
