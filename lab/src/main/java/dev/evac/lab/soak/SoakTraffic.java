package dev.evac.lab.soak;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.event.Event;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.IntConsumer;

/** Sends a soak's reports to a gateway, behind its listener. Each kind is spread evenly over its period. */
final class SoakTraffic {
    private static final double KW = 40;

    /** Takes the chargers in turn, once in each period. */
    private final class Round {
        private final int chargers;
        private final long period;
        private final IntConsumer turn;
        private long turns;

        Round(int chargers, long period, IntConsumer turn) {
            this.chargers = period == 0 ? 0 : chargers;
            this.period = period;
            this.turn = turn;
        }

        void catchUp() {
            while (chargers > 0 && from + turns * period / chargers <= dispatcher.now()) {
                turn.accept((int) (turns++ % chargers));
            }
        }
    }

    private final SoakLoad load;
    private final Dispatcher dispatcher;
    private final TelemetryReader reader;
    private final long from;
    private final List<Round> rounds;
    private final Map<Integer, Long> chargingSince = new HashMap<>();
    private final List<CompletableFuture<?>> unconfirmed = new ArrayList<>();
    private long reports;

    SoakTraffic(SoakLoad load, LiveService.Parts service) {
        this.load = load;
        dispatcher = service.dispatcher();
        reader = service.reader();
        from = dispatcher.now();
        rounds = List.of(
                new Round(
                        load.chargers(),
                        load.heartbeatSeconds() * Times.SECOND,
                        charger -> send(report("heartbeat", charger).put("interval_seconds", load.heartbeatSeconds()))),
                new Round(
                        load.chargers(),
                        load.sessionsPerDay() == 0 ? 0 : Times.DAY / 2 / load.sessionsPerDay(),
                        this::plugOrUnplug),
                new Round(
                        load.metered(),
                        10 * Times.SECOND,
                        charger -> send(report("meter", charger)
                                .put("connector", 1)
                                .put("kw", chargingSince.containsKey(charger) ? KW : 0))),
                new Round(load.metered(), Times.MINUTE, charger -> {
                    if (chargingSince.containsKey(charger)) {
                        send(ofSession("session_energy", charger));
                    }
                }));
        for (int charger = 0;
                load.sessionsPerDay() > 0 && charger < load.chargers();
                charger += SoakLoad.CHARGERS_PER_STATION) {
            plugOrUnplug(charger);
        }
    }

    /** Sends all that is due by the gateway's clock. */
    void sendDue() {
        rounds.forEach(Round::catchUp);
    }

    long reports() {
        return reports;
    }

    /** Returns when Kafka has every report so far. */
    void confirm(Job job) {
        try {
            job.await(Dispatcher.all(unconfirmed));
        } catch (ExecutionException e) {
            throw new RunFailedException("Kafka did not take a report (" + e.getCause() + "). Try a smaller load.", e);
        }
        unconfirmed.clear();
    }

    private void plugOrUnplug(int charger) {
        if (chargingSince.containsKey(charger)) {
            send(ofSession("session_ended", charger));
            chargingSince.remove(charger);
        } else {
            unconfirmed.add(dispatcher.send(
                    SoakLoad.stationOf(charger),
                    dispatcher.now(),
                    new Event.Quote("q" + reports++, load.positionOf(charger), SpeedClass.DC, null)));
            chargingSince.put(charger, dispatcher.now());
            send(ofSession("session_started", charger));
        }
    }

    private ObjectNode ofSession(String type, int charger) {
        long since = requireNonNull(chargingSince.get(charger));
        return report(type, charger)
                .put("session", Long.toString(since))
                .put("kwh", KW * Times.toHours(dispatcher.now() - since));
    }

    private ObjectNode report(String type, int charger) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("id", from + "-" + reports++)
                .put("type", type)
                .put("charger", SoakLoad.nameOf(charger));
    }

    private void send(ObjectNode report) {
        try {
            unconfirmed.add(dispatcher.send(reader.read(report, dispatcher.now()), dispatcher.now()));
        } catch (RefusedException e) {
            throw new RunFailedException("The gateway refused a made-up report: " + e.detail(), e);
        }
    }
}
