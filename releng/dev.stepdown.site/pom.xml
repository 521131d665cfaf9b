<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.workbench.parent</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../releng/dev.stepdown.workbench.parent/pom.xml</relativePath>
  </parent>
  <artifactId>dev.stepdown.site</artifactId>
  <packaging>eclipse-repository</packaging>
  <description>The p2 update site.</description>

  <properties><notices.folder>repository</notices.folder></properties>

  <build>
    <plugins>
      <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId></plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <!-- Tycho's own zip file is made before the notices are. -->
        <configuration><skipArchive>true</skipArchive></configuration>
      </plugin>
    </plugins>
  </build>
</project>
