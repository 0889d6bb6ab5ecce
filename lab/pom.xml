<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.evac</groupId>
    <artifactId>evac-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>evac-lab</artifactId>
  <description>The benchmarks, the demo town and the paper's experiments</description>

  <dependencies>
    <dependency>
      <groupId>dev.evac</groupId>
      <artifactId>evac-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.evac</groupId>
      <artifactId>evac-planning</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
