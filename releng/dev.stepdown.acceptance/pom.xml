<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <!-- No bundle, but it takes the formatter, the linter and the tests from them. -->
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.bundles</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../bundles/pom.xml</relativePath>
  </parent>
  <artifactId>dev.stepdown.acceptance</artifactId>
  <description>Tests that run the built products as processes.</description>

  <dependencies>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.geometry</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.reduce</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.fit</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.exchange</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.report</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.4.1</version><scope>test</scope></dependency>
    <!-- These only have to be built first. -->
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.command</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.products</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.workbench</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.host</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.13.0</version>
        <configuration><release>17</release></configuration>
      </plugin>
    </plugins>
  </build>
</project>
