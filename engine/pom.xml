<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.polarlane</groupId>
    <artifactId>polarlane-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>polarlane-engine</artifactId>
  <name>Polarlane engine</name>
  <description>Polar and PAC codes, their construction and their decoders</description>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The jar plugin reads the descriptor in Maven's own JVM, which may be Java 17. -->
          <execution>
            <id>descriptor-for-java-17</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>17</release>
              <includes>
                <include>module-info.java</include>
              </includes>
              <useIncrementalCompilation>false</useIncrementalCompilation>
              <staleMillis>-2000000000</staleMillis>
              <showWarnings>false</showWarnings>
              <compilerArgs combine.children="append">
                <arg>-implicit:none</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
