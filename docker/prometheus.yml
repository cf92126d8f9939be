global:
  # The dashboards drop a state whose scrape is 5 s old.
  scrape_interval: 2s
  scrape_timeout: 2s
  evaluation_interval: 2s

rule_files:
  - ../dashboards/prometheus/rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  - job_name: gridcert-console
    authorization:
      credentials_file: /secrets/token
    static_configs:
      - targets: ["console:8080"]
  - job_name: gridcert-ingest
    static_configs:
      - targets: ["ingest:8082"]
