<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.workbench.parent</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../releng/dev.stepdown.workbench.parent/pom.xml</relativePath>
  </parent>
  <artifactId>dev.stepdown.workbench</artifactId>
  <packaging>eclipse-repository</packaging>
  <description>The stand-alone workbench for Linux, Windows and macOS.</description>

    <properties><notices.folder>products</notices.folder></properties>

  <build>
    <plugins>
            <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId></plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
        <configuration><resources><resource><directory>macos</directory></resource></resources></configuration>
        <executions>
          <execution>
            <id>finder-aarch64</id>
            <phase>pre-integration-test</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration><outputDirectory>${project.build.directory}/products/dev.stepdown.workbench/macosx/cocoa/aarch64/Stepdown.app/Contents</outputDirectory></configuration>
          </execution>
          <execution>
            <id>finder-x86_64</id>
            <phase>pre-integration-test</phase>
            <goals><goal>copy-resources</goal></goals>
            <configuration><outputDirectory>${project.build.directory}/products/dev.stepdown.workbench/macosx/cocoa/x86_64/Stepdown.app/Contents</outputDirectory></configuration>
          </execution>
        </executions>
      </plugin>


      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution><id>materialize</id><goals><goal>materialize-products</goal></goals></execution>
          <execution><id>archive</id><phase>verify</phase><goals><goal>archive-products</goal></goals></execution>
        </executions>
        <configuration>
          <formats><linux>tar.gz</linux><macosx>tar.gz</macosx></formats>
          <products>
            <product>
              <id>dev.stepdown.workbench</id>
              <rootFolder>stepdown-workbench</rootFolder>
              <rootFolders><macosx>Stepdown.app</macosx></rootFolders>
              <archiveFileName>stepdown-workbench</archiveFileName>
            </product>
          </products>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration><skipArchive>true</skipArchive></configuration>
      </plugin>
    </plugins>
  </build>
</project>
