<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.cutnet</groupId>
    <artifactId>cutnet</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cutnet-autodiff</artifactId>
  <description>Derivatives of Java functions.</description>

  <dependencies>
    <dependency>
      <groupId>io.cutnet</groupId>
      <artifactId>cutnet-rules</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
