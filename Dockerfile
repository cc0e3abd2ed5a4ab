FROM python:3.11-slim-bookworm AS build
WORKDIR /source
RUN python -m venv /opt/springsite
COPY requirements/production.txt requirements/
RUN /opt/springsite/bin/pip install --no-cache-dir --require-hashes -r requirements/production.txt
COPY . .
RUN /opt/springsite/bin/pip install --no-cache-dir --no-deps --no-build-isolation .

FROM python:3.11-slim-bookworm
# The Noto fonts print names in the scripts that the bundled Inter lacks.
RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --system --create-home --uid 10001 springsite \
    && install -d -o springsite /data
COPY --from=build /opt/springsite /opt/springsite
ENV PATH=/opt/springsite/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    SPRINGSITE_DATA_DIR=/data \
    SPRINGSITE_ENV=production \
    GRANIAN_HOST=0.0.0.0 \
    GRANIAN_PORT=8000
USER springsite
WORKDIR /data
EXPOSE 8000
CMD ["granian", "--interface", "wsgi", "--blocking-threads", "4", "springsite.wsgi:application"]
