# One image for the gridcert commands and for the Flink processes. Build it from the project's root:
#   docker build -f docker/Dockerfile -t gridcert:0.2.0 .
FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dquick -DskipTests -DskipArchive -pl app -am package

FROM flink:2.2.1-java17
USER root
# Flink's application mode loads the job from usrlib.
COPY --from=build /src/app/target/gridcert.jar /opt/flink/usrlib/gridcert.jar
COPY docker/gridcert /usr/local/bin/gridcert
# A new volume takes its owner from the folder that it covers.
RUN chmod 755 /usr/local/bin/gridcert && install -d -o flink -g flink /data /secrets
USER flink
