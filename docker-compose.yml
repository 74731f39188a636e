# One profile for each set-up, which docs/engines.md compares. Run one at a time:
#   SLUICE_ADMIN_PASSWORD=... docker compose --profile NAME up --wait
# replicas  A primary and two replicas, with the embedded engine. It is also what runs without a profile.
# failover  Three gateways that elect their primary through etcd, with one synchronous replica.
# postgres  Two gateways on PostgreSQL.
# citus     Two gateways on a Citus coordinator and two workers.
# The replicas log in as admin, the only user of a new primary. docs/replication.md gives them a role of their own.
x-server: &server
  build: .
  restart: unless-stopped
  # Running statements get five seconds, and then the data is checkpointed.
  stop_grace_period: 1m
  healthcheck:
    test: ["CMD", "node", "docker/health-check.js"]
    interval: 5s
    timeout: 5s
    start_period: 1h

x-replica: &replica
  <<: *server
  profiles: ["", replicas]
  depends_on:
    primary:
      condition: service_healthy
  environment:
    SLUICE_REPLICATION_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}

x-etcd: &etcd
  image: quay.io/coreos/etcd:v3.5.17
  profiles: [failover]
  restart: unless-stopped
  environment:
    ETCD_DATA_DIR: /data
    ETCD_LISTEN_CLIENT_URLS: http://0.0.0.0:2379
    ETCD_LISTEN_PEER_URLS: http://0.0.0.0:2380
    ETCD_INITIAL_CLUSTER: etcd1=http://etcd1:2380,etcd2=http://etcd2:2380,etcd3=http://etcd3:2380
    ETCD_AUTO_COMPACTION_RETENTION: 1h

x-elected: &elected
  <<: *server
  profiles: [failover]
  depends_on: [etcd1, etcd2, etcd3]
  environment:
    SLUICE_ADMIN_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
    SLUICE_REPLICATION_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
    SLUICE_ETCD: http://etcd1:2379,http://etcd2:2379,http://etcd3:2379
    SLUICE_CLUSTER: sluice
    SLUICE_SYNCHRONOUS_REPLICAS: "1"

# The engines publish no port. They share admin's password, for want of another.
x-gateway: &gateway
  <<: *server
  environment:
    SLUICE_ADMIN_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
    SLUICE_ENGINE_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
    # One volume for both, since a scheduled backup runs on either.
    SLUICE_BACKUP_DIR: /backups

x-postgres-gateway: &postgres-gateway
  <<: *gateway
  profiles: [postgres]
  command: ["serve", "--engine", "postgres://postgres@postgres:5432/postgres"]
  depends_on:
    postgres:
      condition: service_healthy

x-citus-gateway: &citus-gateway
  <<: *gateway
  profiles: [citus]
  command: ["serve", "--engine", "postgres://postgres@coordinator:5432/postgres"]
  depends_on:
    add-workers:
      condition: service_completed_successfully

x-engine: &engine
  restart: unless-stopped
  shm_size: 1gb
  environment:
    POSTGRES_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
    POSTGRES_INITDB_ARGS: --locale=C --encoding=UTF8
    # For the connections between Citus's nodes.
    PGPASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
  command: ["postgres", "-c", "max_connections=300", "-c", "max_locks_per_transaction=512"]
  healthcheck:
    # Over TCP, since the image first starts a server that listens only on its socket.
    test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=postgres"]
    interval: 2s
    start_period: 1m

x-citus: &citus
  <<: *engine
  # It is built on PostgreSQL 16.
  image: citusdata/citus:12.1
  profiles: [citus]

services:
  primary:
    <<: *server
    profiles: ["", replicas]
    command: ["serve"]
    environment:
      SLUICE_ADMIN_PASSWORD: ${SLUICE_ADMIN_PASSWORD:?choose a password for admin}
    ports: ["127.0.0.1:5433:5433"]
    volumes: ["primary:/data"]

  replica1:
    <<: *replica
    command: ["serve", "--replica-of", "postgres://admin@primary:5433?application_name=replica1"]
    ports: ["127.0.0.1:5434:5433"]
    volumes: ["replica1:/data"]

  replica2:
    <<: *replica
    command: ["serve", "--replica-of", "postgres://admin@primary:5433?application_name=replica2"]
    ports: ["127.0.0.1:5435:5433"]
    volumes: ["replica2:/data"]

  etcd1:
    <<: *etcd
    command:
      - etcd
      - --name=etcd1
      - --advertise-client-urls=http://etcd1:2379
      - --initial-advertise-peer-urls=http://etcd1:2380
    volumes: ["etcd1:/data"]

  etcd2:
    <<: *etcd
    command:
      - etcd
      - --name=etcd2
      - --advertise-client-urls=http://etcd2:2379
      - --initial-advertise-peer-urls=http://etcd2:2380
    volumes: ["etcd2:/data"]

  etcd3:
    <<: *etcd
    command:
      - etcd
      - --name=etcd3
      - --advertise-client-urls=http://etcd3:2379
      - --initial-advertise-peer-urls=http://etcd3:2380
    volumes: ["etcd3:/data"]

  gateway1:
    <<: *elected
    command: ["serve", "--advertise", "gateway1:5433"]
    ports: ["127.0.0.1:5433:5433"]
    volumes: ["gateway1:/data"]

  gateway2:
    <<: *elected
    command: ["serve", "--advertise", "gateway2:5433"]
    ports: ["127.0.0.1:5434:5433"]
    volumes: ["gateway2:/data"]

  gateway3:
    <<: *elected
    command: ["serve", "--advertise", "gateway3:5433"]
    ports: ["127.0.0.1:5435:5433"]
    volumes: ["gateway3:/data"]

  postgres:
    <<: *engine
    image: postgres:15
    profiles: [postgres]
    volumes: ["postgres:/var/lib/postgresql/data"]

  postgres-gateway1:
    <<: *postgres-gateway
    ports: ["127.0.0.1:5433:5433"]
    volumes: ["postgres-gateway1:/data", "postgres-backups:/backups"]

  postgres-gateway2:
    <<: *postgres-gateway
    ports: ["127.0.0.1:5434:5433"]
    volumes: ["postgres-gateway2:/data", "postgres-backups:/backups"]

  coordinator:
    <<: *citus
    volumes: ["coordinator:/var/lib/postgresql/data"]

  worker1:
    <<: *citus
    volumes: ["worker1:/var/lib/postgresql/data"]

  worker2:
    <<: *citus
    volumes: ["worker2:/var/lib/postgresql/data"]

  add-workers:
    <<: *citus
    restart: "no"
    healthcheck:
      disable: true
    command:
      - psql
      - postgres://postgres@coordinator:5432/postgres
      - --set=ON_ERROR_STOP=1
      - --command=SELECT citus_set_coordinator_host('coordinator', 5432)
      - --command=SELECT citus_add_node('worker1', 5432)
      - --command=SELECT citus_add_node('worker2', 5432)
    depends_on:
      coordinator:
        condition: service_healthy
      worker1:
        condition: service_healthy
      worker2:
        condition: service_healthy

  citus-gateway1:
    <<: *citus-gateway
    ports: ["127.0.0.1:5433:5433"]
    volumes: ["citus-gateway1:/data", "citus-backups:/backups"]

  citus-gateway2:
    <<: *citus-gateway
    ports: ["127.0.0.1:5434:5433"]
    volumes: ["citus-gateway2:/data", "citus-backups:/backups"]

volumes:
  etcd1:
  etcd2:
  etcd3:
  gateway1:
  gateway2:
  gateway3:
  postgres:
  postgres-gateway1:
  postgres-gateway2:
  postgres-backups:
  coordinator:
  worker1:
  worker2:
  citus-gateway1:
  citus-gateway2:
  citus-backups:
  primary:
  replica1:
  replica2:
