<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.bundles</artifactId>
    <version>0.3.0-SNAPSHOT</version>
  </parent>
  <artifactId>dev.stepdown.analytic</artifactId>
  <packaging>eclipse-plugin</packaging>

  <!-- Tycho cannot tell Maven's users of this one from the manifest. -->
  <dependencies>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>
</project>
