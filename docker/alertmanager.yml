route:
  receiver: control-room
  group_by: [alertname]
  # The defaults, 30 s and 5 min, are too slow for a control room. The job has already delayed and
  # grouped its alarms.
  group_wait: 0s
  group_interval: 2s
  repeat_interval: 30m
  routes:
    - matchers: ['alertname="GridcertWatchdog"']
      receiver: watchdog
      repeat_interval: 1m

# A receiver with no integration notifies nobody: add your webhook, e-mail or pager to each.
receivers:
  - name: control-room
  # Point this one at a service that calls you when the notifications stop.
  - name: watchdog
