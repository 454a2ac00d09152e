<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, so that it manages none of our dependencies for those who import it. -->
  <groupId>io.stubwright</groupId>
  <artifactId>stubwright-bom</artifactId>
  <version>0.1.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>One version for all of Stubwright's artifacts.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-runtime</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-processor</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-http</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-ws</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-redis</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-micrometer</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-jackson</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-mcp</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-netty</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-servlet</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-spring-boot-starter</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.stubwright</groupId>
        <artifactId>stubwright-testkit</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <!-- Maven looks for the prefix of "mvn spotless:apply" in the first module, which this is. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.5.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
