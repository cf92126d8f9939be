<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.gridcert</groupId>
    <artifactId>gridcert-parent</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>gridcert-messaging</artifactId>
  <description>Message types and codecs, topics, Kafka client settings.</description>

  <dependencies>
    <dependency>
      <groupId>io.gridcert</groupId>
      <artifactId>gridcert-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>io.gridcert</groupId>
      <artifactId>gridcert-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
