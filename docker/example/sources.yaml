# examples/scada/sources.yaml, with the outstation at its service's name.
formatVersion: 1
sources:
  - name: plant-rtu
    type: iec104
    address: outstation:2404
    commonAddress: 7
    devices:
      - id: G1
        baseKv: 20
        ratingMva: 120
        kv: 1001                            # a float, in kV from line to line
        pMw: {channel: 1002, scale: 150}    # normalised: 1 is 150 MW
        qMvar: {channel: 1003, scale: 0.1}  # scaled: tenths of a Mvar
        inService: 2001                     # the breaker, a double point
      - id: Town
        baseKv: 110
        ratingMva: 100
        direction: into-device              # this meter counts what the feeder draws
        kv: 1011
        pMw: {channel: 1012, scale: 0.1}
        qMvar: {channel: 1013, scale: 0.1}
        inService: {channel: 2011, invert: true}  # a single point that is set when open
