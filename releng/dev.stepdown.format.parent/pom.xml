<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.bundles</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../bundles/pom.xml</relativePath>
  </parent>
  <artifactId>dev.stepdown.format.parent</artifactId>
  <packaging>pom</packaging>
  <description>What the formats have in common.</description>

  <!-- No format calls the engine. Maven's users get it with any format, and the formats' tests convert with it. -->
  <dependencies>
    <dependency>
      <groupId>dev.stepdown</groupId>
      <artifactId>dev.stepdown.exchange</artifactId>
      <version>0.3.0-SNAPSHOT</version>
    </dependency>
  </dependencies>
</project>
