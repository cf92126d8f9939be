apiVersion: 1
providers:
  - name: gridcert
    folder: gridcert
    type: file
    options:
      path: /gridcert/dashboards
