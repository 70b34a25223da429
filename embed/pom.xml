<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.polarlane</groupId>
    <artifactId>polarlane-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>polarlane-embed</artifactId>
  <name>Polarlane embed</name>
  <description>The calls on addresses that Python and C share</description>

  <dependencies>
    <dependency>
      <groupId>io.polarlane</groupId>
      <artifactId>polarlane-bench</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
