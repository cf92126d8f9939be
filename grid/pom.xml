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
  <artifactId>gridcert-grid</artifactId>
  <description>The whole network: its files, power flow, equilibria, eigenvalues, simulation.</description>

  <properties>
    <powsybl.version>6.8.1</powsybl.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.gridcert</groupId>
      <artifactId>gridcert-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
      <version>${ejml.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-zdense</artifactId>
      <version>${ejml.version}</version>
    </dependency>
    <dependency>
      <groupId>io.gridcert</groupId>
      <artifactId>gridcert-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <!-- An independent reader of RAW files, to check ours against. -->
    <dependency>
      <groupId>com.powsybl</groupId>
      <artifactId>powsybl-psse-converter</artifactId>
      <version>${powsybl.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.powsybl</groupId>
      <artifactId>powsybl-iidm-impl</artifactId>
      <version>${powsybl.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.powsybl</groupId>
      <artifactId>powsybl-config-test</artifactId>
      <version>${powsybl.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
