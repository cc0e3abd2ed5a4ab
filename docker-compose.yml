# Copy .env.example to .env and fill it in first. docs/deployment.md explains the rest.
name: springsite

x-app: &app
  build: .
  image: springsite
  env_file: .env
  environment:
    DATABASE_URL: postgres://springsite:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/springsite
    REDIS_URL: redis://redis:6379/0
  volumes:
    - files:/data
  init: true

x-running: &running
  <<: *app
  restart: unless-stopped
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  healthcheck:
    test: ["CMD", "springsite", "ping"]
    interval: 60s
    timeout: 20s

services:
  migrate:
    <<: *app
    command: ["springsite", "migrate", "--no-input"]
    depends_on:
      postgres: { condition: service_healthy }

  web:
    <<: *running
    command: ["granian", "--interface", "wsgi", "--blocking-threads", "4", "--respawn-failed-workers", "--no-log", "springsite.wsgi:application"]
    ports:
      - "127.0.0.1:8000:8000" # for the TLS proxy on this host
    healthcheck:
      test: ["CMD", "python", "-c", "import os, urllib.request as u; u.urlopen('http://127.0.0.1:%s/healthz' % os.environ['GRANIAN_PORT'], timeout=4)"]
      interval: 15s
      timeout: 5s

  worker:
    <<: *running
    command: ["springsite", "worker"]
    stop_grace_period: 60s

  scheduler:
    <<: *running
    command: ["springsite", "scheduler"]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: springsite
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "springsite"]
      interval: 5s
      retries: 20

  redis:
    image: redis:7
    restart: unless-stopped
    command: ["redis-server", "--save", ""] # the database knows every job, so Redis keeps nothing
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 5s

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.90.0/24 # fixed, so that .env can name the proxy's address

volumes:
  database:
  files:
