<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.fulgur</groupId>
    <artifactId>fulgur-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>fulgur</artifactId>
  <description>The Fulgur library</description>

  <dependencies>
    <dependency><groupId>org.fulgur</groupId><artifactId>fulgur-kernels</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.jocl</groupId><artifactId>jocl</artifactId><version>2.0.6</version></dependency>
    <dependency><groupId>org.lwjgl</groupId><artifactId>lwjgl-opencl</artifactId><version>${lwjgl.version}</version><optional>true</optional></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-math3</artifactId><version>3.6.1</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-numbers-gamma</artifactId><version>1.2</version></dependency>
    <dependency><groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-core</artifactId><version>2.22.1</version></dependency>
    <dependency><groupId>net.java.dev.jna</groupId><artifactId>jna</artifactId><version>5.17.0</version></dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>release</id>
      <activation><property><name>!fulgur.quick</name></property></activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <version>3.11.2</version>
            <executions>
              <execution><goals><goal>jar</goal></goals></execution>
            </executions>
            <configuration>
              <excludePackageNames>*.internal:*.internal.*</excludePackageNames>
              <doclint>all,-missing</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <doctitle>Fulgur ${project.version}</doctitle>
              <windowtitle>Fulgur ${project.version}</windowtitle>
              <bottom>Fulgur is under the MIT licence.</bottom>
              <quiet>true</quiet>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
