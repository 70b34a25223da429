<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.polarlane</groupId>
    <artifactId>polarlane-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>polarlane-bench</artifactId>
  <name>Polarlane bench</name>
  <description>Channels, error-rate simulation and latency measurement</description>

  <dependencies>
    <dependency>
      <groupId>io.polarlane</groupId>
      <artifactId>polarlane-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
      <version>2.2.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
      <version>1.2</version>
    </dependency>
  </dependencies>
</project>
