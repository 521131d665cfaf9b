<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.bundles</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>dev.stepdown.cli</artifactId>
  <packaging>eclipse-plugin</packaging>

  <!-- The bundle knows no format, but its tests convert whole files. -->
  <dependencies>
    <dependency>
      <groupId>dev.stepdown</groupId>
      <artifactId>dev.stepdown.format.step</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.stepdown</groupId>
      <artifactId>dev.stepdown.format.dxf</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.stepdown</groupId>
      <artifactId>dev.stepdown.format.iges</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>1.5.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
