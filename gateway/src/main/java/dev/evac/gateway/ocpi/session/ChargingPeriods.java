package dev.evac.gateway.ocpi.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.event.EnergySample;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The periods of a Session or a CDR, oldest first. Each lasts until the next begins, or the session ends. */
record ChargingPeriods(List<ChargingPeriods.Period> periods) {

    static final String FIELD = "charging_periods";

    private static final int MOST_PERIODS = 5000;

    /** The share by which the periods' energy may miss the whole, through rounding. */
    private static final double SLACK = 0.02;

    /** {@code volumes} is by the type of a dimension. */
    record Period(long start, Map<String, Double> volumes) {

        double of(String type) {
            return volumes.getOrDefault(type, 0.0);
        }

        boolean charges() {
            return of("ENERGY") > 0 || of("TIME") > 0;
        }

        /** One that has just begun has a volume of 0. */
        boolean onlyParks() {
            return volumes.containsKey("PARKING_TIME") && !charges();
        }

        boolean onlyReserves() {
            return of("RESERVATION_TIME") > 0 && !charges() && of("PARKING_TIME") == 0;
        }
    }

    static ChargingPeriods of(JsonNode object) {
        List<Period> periods = new ArrayList<>();
        for (ObjectNode period : OcpiFields.objects(object, FIELD)) {
            Map<String, Double> volumes = new HashMap<>();
            for (ObjectNode dimension : OcpiFields.objects(period, "dimensions")) {
                volumes.merge(
                        OcpiFields.id(dimension, "type"),
                        BoundedJson.required("volume", BoundedJson.number(dimension, "volume")),
                        Double::sum);
            }
            periods.add(new Period(startOf(period), volumes));
        }
        Require.between("the number of " + FIELD, periods.size(), 0, MOST_PERIODS);
        periods.sort(Comparator.comparingLong(Period::start));
        return new ChargingPeriods(periods);
    }

    /** A patch adds its periods. One with a known start replaces that one, so that a patch can be sent twice. */
    static ArrayNode patched(JsonNode known, JsonNode patch) {
        List<ObjectNode> added = OcpiFields.objects(patch, FIELD);
        Set<Long> starts = added.stream().map(ChargingPeriods::startOf).collect(Collectors.toSet());
        ArrayNode all = BoundedJson.array();
        OcpiFields.objects(known, FIELD).stream()
                .filter(period -> !starts.contains(startOf(period)))
                .forEach(all::add);
        return all.addAll(added);
    }

    boolean isOnlyReserved() {
        return !periods.isEmpty() && periods.stream().allMatch(Period::onlyReserves);
    }

    /** A CDR starts with its reservation, and evac's session when the car has come. */
    long afterReservation(long start) {
        return periods.isEmpty() || !periods.get(0).onlyReserves()
                ? start
                : periods.stream()
                        .filter(period -> !period.onlyReserves())
                        .mapToLong(Period::start)
                        .findFirst()
                        .orElse(start);
    }

    /** The energy by each period's start. There are none unless the periods add up to {@code kwh}, in kWh or in Wh. */
    List<EnergySample> samples(long start, long end, double kwh) {
        double sum = periods.stream().mapToDouble(period -> period.of("ENERGY")).sum();
        double scale = Math.abs(sum - kwh) <= SLACK * kwh ? 1 : 0.001;
        if (kwh == 0
                || Math.abs(sum * scale - kwh) > SLACK * kwh
                || periods.stream().anyMatch(period -> period.of("ENERGY") < 0)) {
            return List.of();
        }
        List<EnergySample> samples = new ArrayList<>();
        double before = 0;
        for (Period period : periods) {
            if (period.start() > start && period.start() < end) {
                samples.add(new EnergySample(period.start(), Math.min(kwh, Math.rint(before * scale * 1e6) / 1e6)));
            }
            before += period.of("ENERGY");
        }
        return samples;
    }

    /** Since when the car has asked for no power; null if it still does, or the periods do not say. */
    @Nullable
    Long parkedSince() {
        int first = periods.size();
        while (first > 0 && periods.get(first - 1).onlyParks()) {
            first--;
        }
        Period last = first > 0 ? periods.get(first - 1) : null;
        // Some senders sum a whole stay up in one period.
        if (last != null && last.of("PARKING_TIME") > 0 && last.of("TIME") > 0) {
            return last.start() + Math.round(Math.min(last.of("TIME"), Times.HOURS_PER_WEEK) * 3600) * Times.SECOND;
        }
        return first < periods.size() ? periods.get(first).start() : null;
    }

    private static long startOf(JsonNode period) {
        return OcpiFields.time(period, "start_date_time");
    }
}
