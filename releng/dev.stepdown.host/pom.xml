<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.stepdown</groupId>
    <artifactId>dev.stepdown.workbench.parent</artifactId>
    <version>0.3.0-SNAPSHOT</version>
    <relativePath>../../releng/dev.stepdown.workbench.parent/pom.xml</relativePath>
  </parent>
  <artifactId>dev.stepdown.host</artifactId>
  <packaging>eclipse-repository</packaging>
  <description>A plain Eclipse workbench, into which the feature is then installed from the update site, for tests.</description>

  <dependencies>
    <dependency><groupId>dev.stepdown</groupId><artifactId>dev.stepdown.site</artifactId><version>${project.version}</version><type>pom</type><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-director-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution><id>materialize</id><goals><goal>materialize-products</goal></goals></execution>
          <execution>
            <id>install-feature</id>
            <phase>pre-integration-test</phase>
            <goals><goal>director</goal></goals>
            <configuration>
              <destination>${project.build.directory}/products/dev.stepdown.host/linux/gtk/x86_64</destination>
              <repositories>${project.baseUri}../dev.stepdown.site/target/repository</repositories>
              <installIUs>dev.stepdown.ui.feature.feature.group</installIUs>
              <profile>DefaultProfile</profile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-p2-repository-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration><skipArchive>true</skipArchive></configuration>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <configuration>
          <environments combine.self="override">
            <environment><os>linux</os><ws>gtk</ws><arch>x86_64</arch></environment>
          </environments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
