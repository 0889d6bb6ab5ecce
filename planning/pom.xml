<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.evac</groupId>
    <artifactId>evac-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>evac-planning</artifactId>
  <description>Studies, and what they say</description>

  <dependencies>
    <dependency>
      <groupId>dev.evac</groupId>
      <artifactId>evac-producers</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.evac</groupId>
      <artifactId>evac-sink</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
