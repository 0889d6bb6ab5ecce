package dev.evac.schemas.topic;

import org.jspecify.annotations.Nullable;

/**
 * A back office's report, with the same fields as in JSON. Its type and status are text, so that a word which evac
 * does not know makes a reject and does not stop the reader.
 */
public record Telemetry(
        String id,
        String type,
        @Nullable Long time,
        @Nullable String station,
        @Nullable String charger,
        @Nullable Integer connector,
        @Nullable String session,
        @Nullable String status,
        @Nullable Double kwh,
        @Nullable Double kw,
        @Nullable String quote,
        @Nullable Double shownPrice,
        @Nullable Integer intervalSeconds,
        @Nullable String connection,
        @Nullable String feeder,
        @Nullable Double amps,
        @Nullable Long from,
        @Nullable Long until,
        @Nullable Long sequence,
        @Nullable Long chargingEndedAt) {}
