package dev.evac.model.engine;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.digest.Digest;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Decision;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ZoneState;
import dev.evac.model.time.Times;
import java.util.Objects;
import java.util.function.Consumer;

/** Passes a zone's rows on, and keeps the totals of rows and events that its state and its result report. */
final class ZoneTotals implements Consumer<Row> {
    private final Consumer<Row> out;
    private final Digest digest;
    private final long startedAt;
    private long received;
    private long decisions;
    private long outcomes;
    private long windows;
    private long priceChanges;
    private long drivers;
    private long served;
    private long blocked;
    private long routed;
    private long routedBlocked;
    private double priceSum;
    private double paid;
    private double penalties;
    private double kwh;
    private double waitSeconds;
    private double detourMiles;
    private long connectionWindows;
    private double delaySeconds;
    private double undeliveredKwh;

    ZoneTotals(ZoneState state, Consumer<Row> out) {
        this.out = out;
        startedAt = state.startedAt();
        received = state.received();
        ZoneState.Totals totals = state.totals();
        decisions = totals.decisions();
        outcomes = totals.outcomes();
        windows = totals.windows();
        priceChanges = totals.priceChanges();
        digest = new Digest(decisions + outcomes + windows, totals.digestSum());
        drivers = totals.drivers();
        served = totals.served();
        blocked = totals.blocked();
        routed = totals.routed();
        routedBlocked = totals.routedBlocked();
        priceSum = totals.priceSum();
        paid = totals.paid();
        penalties = totals.penalties();
        kwh = totals.kwh();
        waitSeconds = totals.waitSeconds();
        detourMiles = totals.detourMiles();
        connectionWindows = totals.connectionWindows();
        delaySeconds = totals.delaySeconds();
        undeliveredKwh = totals.undeliveredKwh();
    }

    /** The state of a zone that has had its settings, which count as its first event. */
    static ZoneState opening(long time) {
        ZoneState.Totals nothing = new ZoneState.Totals(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        return new ZoneState(time, time, Times.windowOf(time), 0, 0, 1, nothing);
    }

    void countEvent() {
        received++;
    }

    @Override
    public void accept(Row row) {
        if (row instanceof Decision) {
            decisions++;
        } else if (row instanceof Outcome outcome) {
            count(outcome);
        } else if (row instanceof StationWindow) {
            windows++;
        } else if (row instanceof PriceChange) {
            priceChanges++;
        } else if (row instanceof ConnectionWindow) {
            connectionWindows++;
        }
        digest.add(row);
        out.accept(row);
    }

    ZoneState state(Controller controller, int stations) {
        ZoneState.Totals totals = new ZoneState.Totals(
                decisions,
                outcomes,
                windows,
                priceChanges,
                digest.sum(),
                drivers,
                served,
                blocked,
                routed,
                routedBlocked,
                priceSum,
                paid,
                penalties,
                kwh,
                waitSeconds,
                detourMiles,
                connectionWindows,
                delaySeconds,
                undeliveredKwh);
        return new ZoneState(
                startedAt,
                controller.now(),
                controller.lastActiveWindow(),
                controller.informedShare(),
                stations,
                received,
                totals);
    }

    /** Writes the zone's result. */
    void close(String run, String zone, ZoneSettings settings, ZoneState state, long sent) {
        Simulation simulation = requireNonNull(settings.simulation());
        out.accept(new ZoneResult(
                /* run= */ run,
                /* zone= */ zone,
                /* label= */ settings.label(),
                /* policy= */ settings.pricing().policy(),
                /* seed= */ simulation.seed(),
                /* informedShare= */ simulation.behaviour().informedShare(),
                /* unit= */ settings.tariff().unit(),
                /* currency= */ settings.tariff().currency(),
                /* startedAt= */ state.startedAt(),
                /* endedAt= */ state.clock(),
                /* sent= */ sent,
                /* received= */ state.received(),
                /* stations= */ state.stations(),
                /* decisions= */ decisions,
                /* outcomes= */ outcomes,
                /* windows= */ windows,
                /* priceChanges= */ priceChanges,
                /* digestSum= */ digest.sum(),
                /* drivers= */ drivers,
                /* served= */ served,
                /* blocked= */ blocked,
                /* declined= */ outcomes - served - blocked,
                /* routed= */ routed,
                /* routedBlocked= */ routedBlocked,
                /* priceSum= */ priceSum,
                /* paid= */ paid,
                /* penalties= */ penalties,
                /* kwh= */ kwh,
                /* waitSeconds= */ waitSeconds,
                /* detourMiles= */ detourMiles,
                /* connectionWindows= */ connectionWindows,
                /* delaySeconds= */ delaySeconds,
                /* undeliveredKwh= */ undeliveredKwh));
    }

    private void count(Outcome outcome) {
        outcomes++;
        drivers += outcome.tryNumber() == 1 ? 1 : 0;
        routed += outcome.routed() ? 1 : 0;
        penalties += outcome.penalty();
        waitSeconds += outcome.waitSeconds();
        detourMiles += outcome.detourMiles();
        if (outcome.result() == Result.SERVED) {
            Double energy = outcome.kwh();
            served++;
            priceSum += outcome.price();
            paid += outcome.takings();
            kwh += energy == null ? 0 : energy;
            delaySeconds += Objects.requireNonNullElse(outcome.delaySeconds(), 0.0);
            undeliveredKwh += Objects.requireNonNullElse(outcome.undeliveredKwh(), 0.0);
        } else if (outcome.result() == Result.BLOCKED) {
            blocked++;
            routedBlocked += outcome.routed() ? 1 : 0;
        }
    }
}
