# evac's demo on the servers of a production setup, on one machine. See docs/grafana.md.
#
#     (umask 077; docker/secrets > .env)
#     docker compose up --build --wait
name: evac

x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-probe: &probe
  interval: 10s
  timeout: 10s
  retries: 6
  start_period: 2m

x-cluster: &cluster
  EVAC_KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  EVAC_KAFKA_SCHEMA_REGISTRY_URL: http://registry:8081
  EVAC_LOG_FORMAT: json

services:
  kafka:
    <<: *service
    image: apache/kafka:4.1.0
    user: appuser
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      <<: *probe
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "kafka:19092"]

  registry:
    <<: *service
    image: confluentinc/cp-schema-registry:8.0.0
    user: appuser
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      <<: *probe
      # Not every release of the image has curl.
      test: [CMD, bash, -c, "</dev/tcp/127.0.0.1/8081"]

  postgres:
    <<: *service
    image: postgres:15.14-bookworm
    user: postgres
    shm_size: 256m
    environment:
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?run docker/secrets > .env}
      EVAC_JDBC_PASSWORD: ${EVAC_JDBC_PASSWORD:?run docker/secrets > .env}
      EVAC_GRAFANA_DB_PASSWORD: ${EVAC_GRAFANA_DB_PASSWORD:?run docker/secrets > .env}
    ports: ["127.0.0.1:5432:5432"]
    volumes:
      - postgres:/var/lib/postgresql/data
      - ./sink/postgres/roles.sql:/docker-entrypoint-initdb.d/roles.sql:ro
    healthcheck:
      <<: *probe
      # Over TCP, which the server opens only after roles.sql has run.
      test: [CMD, pg_isready, --host=127.0.0.1]

  demo:
    <<: *service
    build: .
    user: "10001"
    command: [serve, --demo, --demo-on-cluster, --roles, "gateway,streams", --host=0.0.0.0, --tokens=/run/tokens]
    environment:
      <<: *cluster
      EVAC_DEMO_TOKEN: ${EVAC_TOKEN}
    configs:
      - {source: tokens, target: /run/tokens}
    ports: ["127.0.0.1:8080:8080"]
    stop_grace_period: 30s
    depends_on:
      registry: {condition: service_healthy}
    healthcheck:
      <<: *probe
      test: [CMD, curl, -fsS, "http://127.0.0.1:8080/health/ready"]

  connect:
    <<: *service
    build: .
    user: "10001"
    command: [connect, --host=0.0.0.0]
    environment:
      <<: *cluster
      EVAC_JDBC_URL: jdbc:postgresql://postgres/evac
      EVAC_JDBC_PASSWORD: ${EVAC_JDBC_PASSWORD}
    stop_grace_period: 30s
    depends_on:
      postgres: {condition: service_healthy}
      demo: {condition: service_healthy}
    healthcheck:
      <<: *probe
      test: [CMD, curl, -fsS, "http://127.0.0.1:8084/health/ready"]

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    user: nobody
    ports: ["127.0.0.1:9090:9090"]
    secrets: [monitor_token]
    volumes:
      - prometheus:/prometheus
      - ./sink/prometheus:/etc/prometheus:ro
    healthcheck:
      <<: *probe
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]

  grafana:
    <<: *service
    image: grafana/grafana:13.2.3
    user: "472"
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_ADMIN_PASSWORD:?run docker/secrets > .env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      # Grafana would replace its data source plugins at each start, and offline be left with none.
      GF_PLUGINS_PREINSTALL_AUTO_UPDATE: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/evac/dashboards/network.json
      EVAC_GRAFANA_DB_ADDRESS: postgres:5432
      EVAC_GRAFANA_DB_SSLMODE: disable
      EVAC_GRAFANA_DB_PASSWORD: ${EVAC_GRAFANA_DB_PASSWORD}
      EVAC_GRAFANA_PROMETHEUS_URL: http://prometheus:9090
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - grafana:/var/lib/grafana
      - ./sink/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./sink/grafana/dashboards:/etc/evac/dashboards:ro
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *probe
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:3000/api/health"]

secrets:
  monitor_token:
    environment: EVAC_MONITOR_TOKEN

configs:
  tokens:
    content: |
      quote,telemetry,monitor,admin ${EVAC_TOKEN:?run docker/secrets > .env}
      monitor ${EVAC_MONITOR_TOKEN:?run docker/secrets > .env}

volumes:
  kafka:
  postgres:
  prometheus:
  grafana:
