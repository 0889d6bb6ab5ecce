package dev.evac.gateway.ocpi.sender;

import dev.evac.gateway.link.OutboundHttp;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Which publications wait for a push. A change of price goes before a first sync or a status, one that has failed rests
 * for ever longer, and none is handed to two threads at once.
 */
final class PushQueue {

    private record Rest(int failures, long until) {}

    private final Set<String> urgent = new LinkedHashSet<>();
    private final Set<String> usual = new LinkedHashSet<>();
    private final Set<String> underWay = new HashSet<>();
    private final Map<String, Rest> failed = new HashMap<>();
    private final LongSupplier millis;
    private long pausedUntil = Long.MIN_VALUE;

    /** {@code millis} is a clock that never goes back. */
    PushQueue(LongSupplier millis) {
        this.millis = millis;
    }

    synchronized void add(String source, boolean isUrgent) {
        if (isUrgent) {
            usual.remove(source);
            urgent.add(source);
        } else if (!urgent.contains(source)) {
            usual.add(source);
        }
    }

    /** Lets those that have rested wait again. */
    synchronized void wake() {
        long now = millis.getAsLong();
        failed.replaceAll((source, rest) -> {
            if (now < rest.until()) {
                return rest;
            }
            add(source, false);
            return new Rest(rest.failures(), Times.NEVER);
        });
    }

    /** The taker must say how it went. */
    synchronized Optional<String> take() {
        Optional<String> next = Optional.empty();
        for (Set<String> waiting : List.of(urgent, usual)) {
            if (next.isEmpty() && millis.getAsLong() >= pausedUntil) {
                next = waiting.stream()
                        .filter(source -> !underWay.contains(source))
                        .findFirst();
                next.ifPresent(waiting::remove);
            }
        }
        next.ifPresent(underWay::add);
        return next;
    }

    synchronized void succeeded(String source) {
        underWay.remove(source);
        failed.remove(source);
    }

    /** {@code partnerIsDown} says that no other push would have fared better. */
    synchronized void failed(String source, boolean partnerIsDown) {
        underWay.remove(source);
        int failures = failed.getOrDefault(source, new Rest(0, 0)).failures();
        long now = millis.getAsLong();
        failed.put(source, new Rest(failures + 1, now + OutboundHttp.backOff(failures)));
        if (partnerIsDown) {
            pausedUntil = now + Times.SECOND;
        }
    }

    synchronized long size() {
        return Stream.of(urgent, usual, underWay, failed.keySet())
                .flatMap(Set::stream)
                .distinct()
                .count();
    }
}
