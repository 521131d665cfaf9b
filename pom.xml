<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.stepdown</groupId>
  <artifactId>dev.stepdown.parent</artifactId>
  <version>0.3.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <name>Stepdown</name>

  <properties>
    <tycho.version>4.0.13</tycho.version>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <modules>
    <module>bundles</module>
    <module>features</module>
    <module>releng</module>
  </modules>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Named here so that "./mvnw spotless:apply" works from the top. -->
        <plugin>
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
              <!-- A module that ships libraries names this plugin, and says where they are in notices.folder. -->
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>exec-maven-plugin</artifactId>
          <version>3.5.0</version>
          <executions>
            <execution>
              <id>notices</id>
              <phase>pre-integration-test</phase>
              <goals><goal>exec</goal></goals>
              <configuration>
                <executable>${java.home}/bin/java</executable>
                <arguments>
                  <argument>${maven.multiModuleProjectDirectory}/releng/dev.stepdown.command/src/dev/stepdown/releng/Notices.java</argument>
                  <argument>${project.build.directory}/${notices.folder}</argument>
                  <argument>${maven.multiModuleProjectDirectory}/releng/dev.stepdown.workbench.parent/workbench.target</argument>
                  <argument>${settings.localRepository}</argument>
                </arguments>
              </configuration>
            </execution>
          </executions>
        </plugin>
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-maven-plugin</artifactId>
        <version>${tycho.version}</version>
        <extensions>true</extensions>
      </plugin>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>target-platform-configuration</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <target>
            <file>${maven.multiModuleProjectDirectory}/releng/dev.stepdown.command/headless.target</file>
          </target>
          <executionEnvironment>JavaSE-17</executionEnvironment>
          <environments>
            <environment><os>linux</os><ws>gtk</ws><arch>x86_64</arch></environment>
          </environments>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
