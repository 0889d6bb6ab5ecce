FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -ntp -q -DskipTests package \
    && mkdir /opt/evac \
    && tar -xzf cli/target/evac-*.tar.gz -C /opt/evac --strip-components=1

# DuckDB's native library needs glibc, so this is not an Alpine image. Health checks use its curl.
FROM eclipse-temurin:17.0.16_8-jre-noble
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/evac evac
COPY --from=build /opt/evac /opt/evac
ENV PATH=/opt/evac/bin:$PATH
USER 10001:10001
WORKDIR /var/lib/evac
ENTRYPOINT ["evac"]
CMD ["--help"]
