<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <!-- Logback would otherwise print a warning about the appender that is not chosen. -->
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>

  <appender name="TEXT" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <charset>UTF-8</charset>
      <pattern>%d{"yyyy-MM-dd'T'HH:mm:ss.SSSX",UTC} %-5level [%thread] %logger{30} %msg%n%rEx{3}</pattern>
    </encoder>
  </appender>
  <appender name="JSON" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="net.logstash.logback.encoder.LogstashEncoder">
      <timeZone>UTC</timeZone>
    </encoder>
  </appender>

  <!-- Jersey and the PostgreSQL driver log through the JDK, which would bypass the chosen format. -->
  <contextListener class="ch.qos.logback.classic.jul.LevelChangePropagator"/>

  <logger name="dev.evac" level="INFO"/>
  <!-- These warn at every start about things that no setting changes. -->
  <logger name="org.glassfish.jersey" level="ERROR"/>
  <logger name="org.hibernate.orm.deprecation" level="ERROR"/>
  <logger name="org.hibernate.orm.connections.pooling" level="ERROR"/>
  <!-- Below WARN, these print the connection's properties. -->
  <logger name="com.mchange" level="ERROR"/>
  <logger name="org.hibernate" level="WARN"/>

  <root level="${EVAC_LOG_LEVEL:-WARN}">
    <appender-ref ref="${evac.log:-TEXT}"/>
  </root>
</configuration>
