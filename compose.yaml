# POSTGRES_PASSWORD=$(openssl rand -hex 16) belongs in a file named .env beside this one.
# More workers: docker compose up --detach --scale worker=3

x-headland: &headland
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy
  environment:
    HEADLAND_DATABASE_URL: postgresql://headland:${POSTGRES_PASSWORD:?set it in .env}@postgres/headland
    # A proxy on the host arrives from the gateway of the network below.
    FORWARDED_ALLOW_IPS: ${FORWARDED_ALLOW_IPS:-172.29.254.1}
    # These have no value here, so they are set only if .env sets them.
    HEADLAND_PUBLIC_URL:
    HEADLAND_TILE_URL:
    HEADLAND_TILE_CREDIT:
    HEADLAND_OSRM_URL:
    HEADLAND_WEBHOOK_HOSTS:
    HEADLAND_PUSH_HOSTS:
    HEADLAND_POSITION_DAYS:
    HEADLAND_LOG_LEVEL:
    HEADLAND_WORKER_THREADS:
    HEADLAND_SEARCH_GENERATIONS:

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    command: ["postgres", "-c", "max_connections=300"]
    environment:
      POSTGRES_USER: headland
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume listens on its socket only.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=headland"]
      interval: 2s
      retries: 60

  web:
    <<: *headland
    command: ["headland", "serve", "--host", "0.0.0.0", "--port", "8000", "--no-worker"]
    ports:
      - "${HEADLAND_LISTEN:-127.0.0.1:8000}:8000"
    volumes:
      - backups:/data

  worker:
    <<: *headland
    command: ["headland", "worker"]
    healthcheck:
      disable: true # it serves no port; the web service's /readyz tells of workers

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.254.0/24
          gateway: 172.29.254.1

volumes:
  database:
  backups:
