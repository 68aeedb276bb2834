<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.fieldmesh</groupId>
    <artifactId>fieldmesh-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fieldmesh-agent</artifactId>
  <description>Real agents: their protocol, sealed links, files, and the transport over UDP.</description>

  <dependencies>
    <dependency>
      <groupId>dev.fieldmesh</groupId>
      <artifactId>fieldmesh-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.fieldmesh</groupId>
      <artifactId>fieldmesh-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.signal.forks</groupId>
      <artifactId>noise-java</artifactId>
      <version>0.1.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>no-netty</id>
            <goals><goal>enforce</goal></goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>Agents over UDP must not carry Netty. What needs it belongs in fieldmesh-mqtt.</message>
                  <excludes><exclude>io.netty</exclude></excludes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
