<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.fieldmesh</groupId>
    <artifactId>fieldmesh-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fieldmesh-status</artifactId>
  <description>A fleet member's metrics for Prometheus, its status as JSON, and a live page.</description>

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
      <groupId>dev.fieldmesh</groupId>
      <artifactId>fieldmesh-agent</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-model</artifactId>
      <version>1.10.0</version>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-exposition-textformats</artifactId>
      <version>1.10.0</version>
    </dependency>
  </dependencies>
</project>
