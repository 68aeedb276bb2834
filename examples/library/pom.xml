<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>greenhouse</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- For the fleet, add -Dexec.mainClass=example.House to the command. -->
    <exec.mainClass>example.Greenhouse</exec.mainClass>
  </properties>

  <dependencies>
    <!-- Brings in fieldmesh-core, which is enough for a program that reads no files. -->
    <dependency>
      <groupId>dev.fieldmesh</groupId>
      <artifactId>fieldmesh-io</artifactId>
      <version>0.3.0</version>
    </dependency>
    <!-- Members of a fleet. Only fieldmesh-mqtt would bring Netty. -->
    <dependency>
      <groupId>dev.fieldmesh</groupId>
      <artifactId>fieldmesh-agent</artifactId>
      <version>0.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
