package dev.evac.runtime.play;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.demand.LogGap;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Charger;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A log as the reports that a back office would have sent, with the ticks between them. Their times and their order
 * depend on the log alone, and so do the rows that follow.
 *
 * <p>A live service ticks every few seconds, which over months would be nearly all of the work. Here time passes at each
 * window's start, and where a rise that a report led to may have been held back.
 */
final class LogReports {
    /** Takes them in order of time. */
    interface Target {
        void report(long time, ObjectNode report);

        /** {@code station} is null for every zone. */
        void tick(long time, @Nullable String station);
    }

    /** What happens at one moment does so in this order, as in a replay. */
    private enum Order {
        WINDOW,
        END,
        SERVICE,
        START,
        RISE
    }

    private record Due(long time, Order order, long number, Runnable action) {}

    private final PlayedNetwork network;
    private final SessionLog log;
    private final LiveRules rules;
    private final boolean pricesShown;
    private final Target target;
    private final PriorityQueue<Due> due = new PriorityQueue<>(
            Comparator.comparingLong(Due::time).thenComparing(Due::order).thenComparingLong(Due::number));
    private long planned;
    private long statuses;
    private long oddEnergies;

    LogReports(PlayedNetwork network, LiveRules rules, boolean pricesShown, Target target) {
        this.network = network;
        this.rules = rules;
        this.pricesShown = pricesShown;
        this.target = target;
        log = network.survey().sessions();
    }

    /** Sends all of it. {@code from} and {@code to} are starts of windows, before and after every session. */
    void send(long from, long to) {
        List<LogGap> gaps = LogGap.in(log);
        network.units().forEach(unit -> planService(unit, gaps, from));
        planWindow(from + Times.WINDOW);
        planStart(0);
        while (!due.isEmpty() && due.element().time() <= to) {
            due.remove().action().run();
        }
    }

    /** The sessions that were sent with no energy, since the gateway would refuse theirs. */
    long oddEnergies() {
        return oddEnergies;
    }

    private void planWindow(long time) {
        plan(time, Order.WINDOW, () -> {
            target.tick(time, null);
            planWindow(time + Times.WINDOW);
        });
    }

    /** After the log's last start, it no longer shows which chargers work. */
    private void planService(PlayedNetwork.Unit unit, List<LogGap> gaps, long from) {
        Charger charger = unit.logged;
        long last = log.start(log.size() - 1);
        LongStream.concat(
                        LongStream.of(from, charger.from(), charger.to()),
                        gaps.stream().flatMapToLong(gap -> LongStream.of(gap.from(), gap.to())))
                .filter(time -> from <= time && time <= last)
                .distinct()
                .forEach(time -> plan(time, Order.SERVICE, () -> {
                    boolean working = charger.from() <= time
                            && time < charger.to()
                            && gaps.stream().noneMatch(gap -> gap.from() <= time && time < gap.to());
                    if (time == from || working != unit.inService) {
                        unit.inService = working;
                        target.report(
                                time,
                                report("status", "status-" + ++statuses, time, unit)
                                        .put("connector", 0)
                                        .put("status", working ? "available" : "unavailable"));
                    }
                }));
    }

    private void planStart(int session) {
        if (session < log.size()) {
            plan(log.start(session), Order.START, () -> {
                start(session);
                planStart(session + 1);
            });
        }
    }

    private void start(int session) {
        long start = log.start(session);
        long end = start + log.stayMillis(session);
        PlayedNetwork.Unit unit = network.unitFor(session);
        int connector = unit.taken.nextClearBit(1);
        unit.taken.set(connector);
        ObjectNode started = ofSession("session_started", session, start, unit).put("connector", connector);
        // Nobody owes more than was posted, and what the gateway knows of that would depend on the speed.
        send(start, session, pricesShown ? started.put("shown_price", 1e12) : started);
        plan(end, Order.END, () -> {
            unit.taken.clear(connector);
            send(end, session, ended(session, end, unit));
        });
    }

    private ObjectNode ended(int session, long end, PlayedNetwork.Unit unit) {
        ObjectNode ended = ofSession("session_ended", session, end, unit);
        double kwh = log.kwh(session);
        if (kwh >= 0 && kwh <= LiveRules.MOST_SESSION_KWH) {
            ended.put("kwh", kwh);
        } else if (!Double.isNaN(kwh)) {
            oddEnergies++;
        }
        long charging = log.chargingMillis(session);
        return charging < 0
                ? ended
                : ended.put("charging_ended_at", Times.format(Math.min(end, log.start(session) + charging)));
    }

    private void send(long time, int session, ObjectNode report) {
        target.report(time, report);
        if (rules.riseMillis() > 0) {
            long after = time + rules.riseMillis();
            plan(after, Order.RISE, () -> target.tick(after, log.stationIds().get(log.station(session))));
        }
    }

    /** A session has the number that its driver has in a replay. */
    private static ObjectNode ofSession(String type, int session, long time, PlayedNetwork.Unit unit) {
        String id = Integer.toString(session + 1);
        return report(type, id, time, unit).put("session", id);
    }

    private static ObjectNode report(String type, String id, long time, PlayedNetwork.Unit unit) {
        return BoundedJson.object()
                .put("id", id)
                .put("type", type)
                .put("time", Times.format(time))
                .put("charger", unit.id);
    }

    private void plan(long time, Order order, Runnable action) {
        due.add(new Due(time, order, planned++, action));
    }
}
