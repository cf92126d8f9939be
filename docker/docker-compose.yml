# The whole stack on one machine, published on loopback. See docs/deployment.md.
# GRIDCERT_SITE names a folder with your grid.yaml and sources.yaml.

x-flink: &flink
  FLINK_PROPERTIES: |
    jobmanager.rpc.address: jobmanager
    jobmanager.memory.process.size: 1024m
    taskmanager.memory.process.size: 1728m
    taskmanager.memory.managed.size: 0m
    taskmanager.numberOfTaskSlots: 2
    taskmanager.rpc.port: 6122
    parallelism.default: 2
    execution.checkpointing.dir: file:///data/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/savepoints

x-probe: &probe
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 30s

services:
  # Three steps that run once and exit. The first also builds the image that the others use.
  token:
    image: gridcert:0.2.0
    build: {context: .., dockerfile: docker/Dockerfile}
    entrypoint: [sh, -c]
    command:
      - test -s /secrets/token || od -An -N24 -tx1 /dev/urandom | tr -dc 0-9a-f > /secrets/token
    volumes: ["secrets:/secrets"]

  certify:
    image: gridcert:0.2.0
    # Status 1 means that some device has no certificate. The rest are still monitored.
    entrypoint: [sh, -c, 'gridcert "$$@"; test $$? -le 1', gridcert]
    command: [certify, /site/grid.yaml, -o, /data/bundle.json]
    volumes:
      - ${GRIDCERT_SITE:-../examples/scada}:/site:ro
      - data:/data
    depends_on:
      token: {condition: service_completed_successfully}

  deploy:
    image: gridcert:0.2.0
    entrypoint: [gridcert]
    command: [deploy, /data/bundle.json, --bootstrap, "kafka:19092"]
    volumes: ["data:/data:ro"]
    depends_on:
      certify: {condition: service_completed_successfully}
      kafka: {condition: service_healthy}

  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *probe
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]

  # In application mode the JobManager starts the job itself, and again after each restart.
  jobmanager:
    image: gridcert:0.2.0
    restart: unless-stopped
    command: [standalone-job, --job-classname, io.gridcert.app.monitor.ClusterJob, --bootstrap, "kafka:19092"]
    environment: *flink
    ports: ["127.0.0.1:8081:8081"]
    volumes: ["data:/data"]
    depends_on:
      deploy: {condition: service_completed_successfully}
    healthcheck:
      <<: *probe
      test: [CMD-SHELL, "wget -qO- http://127.0.0.1:8081/jobs | grep -q RUNNING"]

  taskmanager:
    image: gridcert:0.2.0
    restart: unless-stopped
    command: [taskmanager]
    environment: *flink
    volumes: ["data:/data"]
    depends_on:
      jobmanager: {condition: service_started}
    healthcheck:
      <<: *probe
      test: [CMD, bash, -c, ": < /dev/tcp/127.0.0.1/6122"]

  ingest:
    image: gridcert:0.2.0
    restart: unless-stopped
    entrypoint: [gridcert]
    command: [ingest, /site/sources.yaml, --bootstrap, "kafka:19092", --host, 0.0.0.0, --port, "8082"]
    volumes:
      - ${GRIDCERT_SITE:-./example}:/site:ro
    depends_on:
      deploy: {condition: service_completed_successfully}
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:8082/healthz"]

  # The example's pretend RTU, on the stack's own network. A real site has no use for it.
  outstation:
    image: eclipse-temurin:17.0.15_6-jdk
    restart: unless-stopped
    user: nobody
    command: [java, /example/Outstation.java, "2404", 0.0.0.0]
    volumes: ["../examples/scada:/example:ro"]
    healthcheck:
      <<: *probe
      test: [CMD, grep, -q, ":0964 ", /proc/net/tcp, /proc/net/tcp6] # port 2404

  console:
    image: gridcert:0.2.0
    restart: unless-stopped
    entrypoint: [gridcert]
    command:
      - console
      - --bootstrap=kafka:19092
      - --host=0.0.0.0
      - --port=8080
      - --allowed-host=console
      - --token-file=/secrets/token
      - --alertmanager=http://alertmanager:9093
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["secrets:/secrets:ro"]
    depends_on:
      token: {condition: service_completed_successfully}
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:8080/healthz"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    command: [--config.file=/gridcert/docker/prometheus.yml, --storage.tsdb.path=/prometheus]
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/gridcert/docker/prometheus.yml:ro
      - ../dashboards/prometheus:/gridcert/dashboards/prometheus:ro
      - secrets:/secrets:ro
      - prometheus:/prometheus
    depends_on:
      token: {condition: service_completed_successfully}
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:9090/-/ready"]

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    command: [--config.file=/gridcert/alertmanager.yml, --storage.path=/alertmanager, --cluster.listen-address=]
    ports: ["127.0.0.1:9093:9093"]
    volumes:
      - ./alertmanager.yml:/gridcert/alertmanager.yml:ro
      - alertmanager:/alertmanager
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:9093/-/ready"]

  grafana:
    image: grafana/grafana:12.3.1
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /secrets/token
      GF_DASHBOARDS_MIN_REFRESH_INTERVAL: 2s
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /gridcert/dashboards/fleet.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/datasources.yml:/etc/grafana/provisioning/datasources/gridcert.yml:ro
      - ./grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/gridcert.yml:ro
      - ../dashboards/grafana:/gridcert/dashboards:ro
      - secrets:/secrets:ro
      - grafana:/var/lib/grafana
    depends_on:
      token: {condition: service_completed_successfully}
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO-, "http://127.0.0.1:3000/api/health"]

volumes:
  secrets:
  data:
  kafka:
  prometheus:
  alertmanager:
  grafana:
