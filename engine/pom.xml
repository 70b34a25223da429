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

  <properties>
    <!-- Without AVX-512's instructions, as on the CPUs that have narrow vectors. Other CPUs ignore the flag. -->
    <narrow.jvm>-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2</narrow.jvm>
  </properties>

  <build>
    <plugins>
      <!-- A JVM has one vector width, so the tests tagged every-width run again in narrower ones. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>vectors-of-256-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${narrow.jvm} -XX:MaxVectorSize=32 -Dpolarlane.maxBits=256</argLine>
              <groups>every-width</groups>
              <reportNameSuffix>256</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>vectors-of-128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm} ${narrow.jvm} -XX:MaxVectorSize=16 -Dpolarlane.maxBits=128</argLine>
              <groups>every-width</groups>
              <reportNameSuffix>128</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <useModulePath>false</useModulePath>
            </configuration>
          </execution>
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
