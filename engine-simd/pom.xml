<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.unseen</groupId>
    <artifactId>unseen-parent</artifactId>
    <version>0.4.0</version>
  </parent>
  <artifactId>engine-simd</artifactId>
  <description>The kernels on the Vector API.</description>

  <dependencies>
    <dependency>
      <groupId>org.unseen</groupId>
      <artifactId>engine-core</artifactId>
    </dependency>
  </dependencies>

  <properties>
    <!-- The release flag hides the incubator module on later JDKs. -->
    <maven.compiler.release/>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <!-- Every kernel is held against its scalar twin at three vector widths. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>512</reportNameSuffix>
              <systemPropertyVariables>
                <unseen.vectorBits>512</unseen.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>256-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>256</reportNameSuffix>
              <systemPropertyVariables>
                <unseen.vectorBits>256</unseen.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>128-bits</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <reportNameSuffix>128</reportNameSuffix>
              <systemPropertyVariables>
                <unseen.vectorBits>128</unseen.vectorBits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
