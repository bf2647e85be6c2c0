# From the checkout's root: docker build --file deploy/Dockerfile --tag posada:0.1.0 .
FROM debian:12-slim AS build
WORKDIR /source
COPY . .
RUN scripts/package /package

FROM debian:12-slim
# The user has a fixed number for volumes and runAsNonRoot. PostgreSQL's package is told to make no cluster of its own.
# Versions are not pinned, because Debian's archive drops those that a security update replaces.
# hadolint ignore=DL3008
RUN --mount=from=build,source=/package,target=/package \
    useradd --uid 10001 --user-group --home-dir /var/lib/posada --shell /usr/sbin/nologin posada \
    && mkdir -p /etc/postgresql-common/createcluster.d \
    && echo 'create_main_cluster = false' >/etc/postgresql-common/createcluster.d/posada.conf \
    && apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends /package/*.deb curl python3 \
    && rm -rf /var/lib/apt/lists/* /etc/posada/admin-password /etc/posada/posada.conf

USER 10001:10001
WORKDIR /var/lib/posada
ENV POSADA_DATA=/var/lib/posada POSADA_LISTEN=0.0.0.0 POSADA_IMPORTERS=/etc/posada/importers
VOLUME /var/lib/posada
EXPOSE 8080
HEALTHCHECK --start-period=2m CMD ["curl", "--fail", "--silent", "http://127.0.0.1:8080/readyz"]
ENTRYPOINT ["posada"]
CMD ["serve"]
