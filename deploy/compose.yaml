# One Posada with its log in Kafka and the rest in PostgreSQL. See docs/install.md.
name: posada

services:
  posada:
    image: posada:0.1.0
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      POSADA_DATABASE_URL: postgresql://posada@postgres/posada
      PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
      POSADA_KAFKA_BROKERS: kafka:9092
      POSADA_ADMIN_PASSWORD: ${POSADA_ADMIN_PASSWORD:?choose a password for admin@example.com}
      POSADA_DEMO: ${POSADA_DEMO:-false}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["posada:/var/lib/posada"]
    depends_on:
      postgres: {condition: service_healthy}
      kafka: {condition: service_healthy}
    # Something has to reap what an importer leaves behind.
    init: true
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 15s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: posada
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    volumes: ["postgres:/var/lib/postgresql/data"]
    shm_size: 256m
    healthcheck:
      # Over TCP, because the server that sets up a new volume answers on the socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=posada]
      interval: 5s
      retries: 24
    restart: unless-stopped

  kafka:
    image: apache/kafka:4.1.2
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:9092", --list]
      interval: 15s
      timeout: 15s
      retries: 12
    restart: unless-stopped

volumes:
  posada:
  postgres:
  kafka:
