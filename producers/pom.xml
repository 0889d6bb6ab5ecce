<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.evac</groupId>
    <artifactId>evac-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>evac-producers</artifactId>
  <description>Reads scenario, session and station files</description>

  <dependencies>
    <dependency>
      <groupId>dev.evac</groupId>
      <artifactId>evac-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../examples</directory>
        <targetPath>dev/evac/producers/scenario</targetPath>
        <includes>
          <include>paper.toml</include>
        </includes>
      </resource>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
    </resources>
  </build>
</project>
