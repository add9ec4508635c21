# One node of each, for trying the production stack. The databases take no credentials, so every port is on loopback.
services:
  zonewarden:
    build: .
    environment:
      ZONEWARDEN_EVENTSTORE_URL: esdb://eventstore:2113?tls=false
      ZONEWARDEN_MONGODB_URL: mongodb://mongodb:27017/zonewarden?replicaSet=rs0
      ZONEWARDEN_SECRET: ${ZONEWARDEN_SECRET:?Set it to 32 random characters or more, and keep it}
      ZONEWARDEN_ADMIN_PASSWORD: ${ZONEWARDEN_ADMIN_PASSWORD:?Set it to the password that admin will have}
    ports: ['127.0.0.1:7420:7420']
    volumes: ['snapshots:/data']
    depends_on:
      eventstore: { condition: service_healthy }
      mongodb: { condition: service_healthy }
    read_only: true
    cap_drop: [ALL]
    stop_grace_period: 45s
    restart: unless-stopped

  eventstore:
    image: docker.eventstore.com/eventstore/eventstoredb-ee:24.10
    environment:
      EVENTSTORE_CLUSTER_SIZE: '1'
      EVENTSTORE_INSECURE: 'true'
      EVENTSTORE_RUN_PROJECTIONS: None
      EVENTSTORE_TELEMETRY_OPTOUT: 'true'
    ports: ['127.0.0.1:2113:2113']
    volumes: ['events:/var/lib/eventstore']
    healthcheck:
      test: [CMD, curl, --fail, --silent, 'http://localhost:2113/health/live']
      interval: 3s
      timeout: 3s
      retries: 40
    restart: unless-stopped

  mongodb:
    image: mongo:8.0
    command: [mongod, --replSet, rs0, --bind_ip_all]
    ports: ['127.0.0.1:27017:27017']
    volumes: ['read-models:/data/db']
    healthcheck:
      # The first probe makes the replica set, and the probes pass once its one member is primary.
      test:
        - CMD
        - mongosh
        - --quiet
        - --eval
        - >-
          if (!db.hello().setName) rs.initiate({ _id: 'rs0', members: [{ _id: 0, host: 'mongodb:27017' }] });
          quit(db.hello().isWritablePrimary ? 0 : 1)
      interval: 3s
      timeout: 10s
      retries: 40
    restart: unless-stopped

volumes:
  events:
  read-models:
  snapshots:
