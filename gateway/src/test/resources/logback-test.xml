<configuration>
  <!-- With no appender nothing is printed, and a test can still listen. -->
  <root level="WARN"/>
</configuration>
