<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.fieldmesh</groupId>
    <artifactId>fieldmesh-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>fieldmesh-core</artifactId>
  <description>Fields, networks, plans, their design and analysis, and the in-memory engine.</description>

  <dependencies>
    <!-- The independent oracle for factoring. -->
    <dependency>
      <groupId>cc.redberry</groupId>
      <artifactId>rings</artifactId>
      <version>2.5.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
