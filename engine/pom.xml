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
    <!-- Tests are too short for backend=auto to reach the vector kernels by itself. -->
    <on.vectors>-Dpolarlane.start=vector</on.vectors>
    <!-- Without AVX-512's instructions, as on the CPUs that have narrow vectors. Other CPUs ignore the flag. -->
    <narrow.jvm>-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2</narrow.jvm>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>${test.jvm} ${on.vectors}</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- A JVM has one vector width, so the @EveryWidth tests run in three. A width that the CPU lacks is skipped. -->
    <profile>
      <id>full</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <id>default-test</id>
                <configuration>
                  <argLine>${test.jvm} ${on.vectors} -Dpolarlane.bits=512</argLine>
                </configuration>
              </execution>
              <execution>
                <id>vectors-of-256-bits</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${test.jvm} ${on.vectors} ${narrow.jvm} -XX:MaxVectorSize=32 -Dpolarlane.bits=256</argLine>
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
                  <argLine>${test.jvm} ${on.vectors} ${narrow.jvm} -XX:MaxVectorSize=16 -Dpolarlane.bits=128</argLine>
                  <groups>every-width</groups>
                  <reportNameSuffix>128</reportNameSuffix>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Mutation testing of the scalar code; see docs/development/testing.md. Its JVMs lack the Vector API, so auto is scalar. -->
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <version>1.30.2</version>
            <dependencies>
              <dependency>
                <groupId>org.pitest</groupId>
                <artifactId>pitest-junit5-plugin</artifactId>
                <version>1.2.3</version>
              </dependency>
            </dependencies>
            <configuration>
              <targetTests>io.polarlane.*Test</targetTests>
              <excludedClasses>
                <name>io.polarlane.*.vector.*</name>
              </excludedClasses>
              <excludedTestClasses>
                <name>*.KernelCheckTest</name>
                <name>*.KernelChoiceTest</name>
                <name>*.BackendTest</name>
                <name>*.ReadmeTest</name>
                <name>*.VectorWidthTest</name>
              </excludedTestClasses>
              <parseSurefireConfig>false</parseSurefireConfig>
              <parseSurefireArgLine>false</parseSurefireArgLine>
              <jvmArgs>
                <arg>-Xmx1g</arg>
                <arg>-XX:+UseSerialGC</arg>
                <arg>-Dpolarlane.vectors=${polarlane.vectors}</arg>
                <arg>-Djqwik.database=</arg>
                <arg>-Djqwik.reporting.onlyfailures=true</arg>
                <arg>-Djqwik.shrinking.default=OFF</arg>
              </jvmArgs>
              <outputFormats>HTML,CSV</outputFormats>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
