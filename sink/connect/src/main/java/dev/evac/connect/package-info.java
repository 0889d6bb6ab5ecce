/**
 * The process that `evac connect` launches: it migrates PostgreSQL, runs a Kafka Connect worker with Debezium's
 * JDBC sink, and keeps one connector for each table running. Nothing else depends on this module, because its
 * Jetty clashes with the gateway's.
 */
@NullMarked
package dev.evac.connect;

import org.jspecify.annotations.NullMarked;
