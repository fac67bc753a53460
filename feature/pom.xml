<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dsm</groupId>
    <artifactId>org.dsm.monotone.parent</artifactId>
    <version>1.1.0-SNAPSHOT</version>
    <relativePath>../releng/pom.xml</relativePath>
  </parent>
  <artifactId>org.dsm.monotone.feature</artifactId>
  <packaging>eclipse-feature</packaging>
</project>
