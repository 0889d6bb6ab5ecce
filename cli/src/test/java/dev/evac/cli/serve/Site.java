package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.runtime.job.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * One grid connection, with chargers that {@code js/load} plays. They are numbered from 0. Whatever is awaited fails as
 * soon as their draw has once passed the limit, or a frame was wrong.
 */
final class Site {
    static final String COLUMNS =
            "station,charger,lat,lon,places,kw,connection,grid_kw,grid_amps,phases,fallback_kw,settle_seconds\n";
    static final double DC_FALLBACK_KW = 5;

    /** On three phases. */
    static final double KW_PER_AMP = 0.69;

    private static final long MILLIS_BETWEEN_LOOKS = 200;

    /** evac leaves a limit as it is when it is this near to the car's share. */
    private static final double DEAD_BAND = 0.05;

    final String name;

    private final NodeScript script;
    private final double limit;
    private final boolean ac;
    private final List<String> rows = new ArrayList<>();

    private Site(NodeScript script, String name, double limit, boolean ac) {
        this.script = script;
        this.name = name;
        this.limit = limit;
        this.ac = ac;
        script.run("{'do': 'site', 'name': '%s', 'kw': %s}".formatted(name, ac ? limit * KW_PER_AMP : limit));
    }

    /** For chargers of 50 kW, which take limits in watts. */
    static Site dc(NodeScript script, String name, double kw) {
        return new Site(script, name, kw, false);
    }

    /** For chargers of 22 kW on three phases, which take limits in amperes. */
    static Site ac(NodeScript script, String name, double amps) {
        return new Site(script, name, amps, true);
    }

    Site with(String version, String meter) {
        return with(version, meter, "", 2);
    }

    /** Adds a charger. Its {@code habits} are further settings of the script's. */
    Site with(String version, String meter, String habits, int settleSeconds) {
        String id = id(rows.size());
        int kw = ac ? 22 : 50;
        tell(
                "charger",
                "'id': '%s', 'settings': {'version': '%s', 'meter': '%s', 'kw': %d, 'unit': '%s'%s}"
                        .formatted(id, version, meter, kw, ac ? "A" : "W", habits.isEmpty() ? "" : ", " + habits));
        String supply = ac ? "," + limit + ",3" : limit + ",,";
        rows.add("%s,%s,52,1,1,%d,%s,%s,%s,%d\n".formatted(name, id, kw, name, supply, fallbackKw(), settleSeconds));
        return this;
    }

    /** Its part of the station list. */
    String rows() {
        return String.join("", rows);
    }

    String id(int charger) {
        return name + "-" + charger;
    }

    double fallbackKw() {
        return ac ? 4.14 : DC_FALLBACK_KW;
    }

    void connect(Served evac) {
        IntStream.range(0, rows.size()).forEach(charger -> connect(charger, evac));
    }

    void connect(int charger, Served evac) {
        tell(charger, "connect", "'endpoint': '%s/ocpp'".formatted(evac.url.replace("http", "ws")));
    }

    void disconnect(int charger) {
        tell(charger, "connect", "'endpoint': null");
    }

    void arrive(int... chargers) {
        Arrays.stream(chargers).forEach(charger -> tell(charger, "arrive", ""));
    }

    void leave(int charger) {
        tell(charger, "leave", "");
    }

    /** Sets the limit that the sum is held to from now on; null for none. */
    void holdTo(Double kw) {
        tell("holdTo", "'kw': " + kw);
    }

    JsonNode tell(int charger, String command, String fields) {
        return tell(command, "'charger': '%s'%s".formatted(id(charger), fields.isEmpty() ? "" : ", " + fields));
    }

    JsonNode tell(String command, String fields) {
        return script.run(
                "{'do': '%s', 'site': '%s'%s}".formatted(command, name, fields.isEmpty() ? "" : ", " + fields));
    }

    /** The state of each charger, if nothing has gone wrong so far. */
    List<JsonNode> chargers() {
        JsonNode state = tell("state", "");
        assertThat(state.path("faults")).as(this::history).isEmpty();
        return state.path("chargers").valueStream().toList();
    }

    /** Until then, a car would draw all that its charger can give. */
    void awaitFirstProfiles() {
        await(
                "a profile on each charger",
                all -> all.stream().noneMatch(each -> each.path("profiles").isEmpty()));
    }

    /** Waits until the chargers draw this many kW, each in turn, or a little less. */
    void awaitDraws(double... kw) {
        await(
                "draws of " + Arrays.toString(kw) + " kW",
                all -> IntStream.range(0, all.size()).allMatch(index -> {
                    long watts = all.get(index).path("watts").asLong();
                    return watts <= Math.round(1000 * kw[index]) && watts >= 1000 * kw[index] * (1 - DEAD_BAND);
                }));
    }

    void await(String what, Predicate<List<JsonNode>> condition) {
        long deadline = System.nanoTime() + Served.PATIENCE.toNanos();
        while (!condition.test(chargers())) {
            assertThat(deadline - System.nanoTime())
                    .as(() -> "time left for " + what + " at " + history())
                    .isPositive();
            try {
                Thread.sleep(MILLIS_BETWEEN_LOOKS);
            } catch (InterruptedException e) {
                throw Job.interrupted(e);
            }
        }
    }

    String history() {
        return name + ":\n" + tell("history", "").asText() + "\n";
    }
}
