<!-- What people install. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <componentDescriptors>
    <componentDescriptor>program.xml</componentDescriptor>
  </componentDescriptors>
  <files>
    <file>
      <source>${project.build.directory}/completion.bash</source>
      <outputDirectory>completion</outputDirectory>
      <destName>unseen</destName>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}/META-INF/licences</directory>
      <outputDirectory>licences</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory/>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>docs/**</include>
        <include>r/**</include>
      </includes>
      <excludes>
        <!-- Windows could run it only with Rtools. -->
        <exclude>r/configure.win</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
