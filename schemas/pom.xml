<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.evac</groupId>
    <artifactId>evac-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>evac-schemas</artifactId>
  <description>Avro schemas, topics, the wire format and the registry client</description>

  <dependencies>
    <dependency>
      <groupId>dev.evac</groupId>
      <artifactId>evac-model</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
