<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dsm</groupId>
    <artifactId>org.dsm.monotone.parent</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../pom.xml</relativePath>
  </parent>
  <artifactId>org.dsm.monotone.signing</artifactId>
  <packaging>pom</packaging>
  <description>Signs an unpacked update site for releng/sign. It is no module of the build.</description>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-gpg-plugin</artifactId>
        <version>${tycho.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>sign-p2-artifacts</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <repository>${site}</repository>
          <signer>bc</signer>
          <secretKeys>${key}</secretKeys>
          <skipIfJarsigned>false</skipIfJarsigned>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
