<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.stubwright</groupId>
    <artifactId>stubwright-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>stubwright-examples</artifactId>
  <description>A small bank that shows the library at work.</description>

  <properties>
    <unpublished>true</unpublished>
    <serve>false</serve>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.stubwright</groupId>
      <artifactId>stubwright-http</artifactId>
    </dependency>
    <dependency>
      <groupId>io.stubwright</groupId>
      <artifactId>stubwright-ws</artifactId>
    </dependency>
    <dependency>
      <groupId>io.stubwright</groupId>
      <artifactId>stubwright-mcp</artifactId>
    </dependency>
    <dependency>
      <groupId>io.stubwright</groupId>
      <artifactId>stubwright-processor</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.stubwright</groupId>
      <artifactId>stubwright-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>jakarta.validation</groupId>
      <artifactId>jakarta.validation-api</artifactId>
      <version>3.1.1</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <version>2.0.20</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>io.stubwright</groupId>
              <artifactId>stubwright-processor</artifactId>
              <version>${project.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>demo</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <phase>compile</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>io.stubwright.examples.Demo</mainClass>
                  <commandlineArgs>--serve=${serve}</commandlineArgs>
                  <cleanupDaemonThreads>false</cleanupDaemonThreads>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
