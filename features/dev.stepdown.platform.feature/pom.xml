<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.workbench.parent</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../releng/dev.stepdown.workbench.parent/pom.xml</relativePath>
  </parent>
  <artifactId>dev.stepdown.platform.feature</artifactId>
  <packaging>eclipse-feature</packaging>
</project>
