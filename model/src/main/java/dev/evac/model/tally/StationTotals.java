package dev.evac.model.tally;

import dev.evac.model.api.Internal;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.StationWindow;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.time.Times;
import java.util.Objects;
import java.util.OptionalDouble;

/** One station's sums over a run. */
public final class StationTotals {
    private long requests;
    private long served;
    private long blocked;
    private long routedIn;
    private long routedOut;
    private double serviceSeconds;
    private double fullSeconds;

    private double kwh;
    private double priceSum;
    private long drivers;
    private long declined;
    private long routed;
    private long routedBlocked;
    private double paid;
    private double penalties;
    private double waitSeconds;
    private double detourMiles;
    private double staySeconds;
    private double delaySeconds;
    private double undeliveredKwh;

    void add(StationWindow window) {
        requests += window.requests();
        served += window.served();
        blocked += window.blocked();
        routedIn += window.routedIn();
        routedOut += window.routedOut();
        serviceSeconds += window.serviceSeconds() + window.quietServiceSeconds();
        fullSeconds += window.fullSeconds() + window.quietFullSeconds();
    }

    void add(Outcome outcome) {
        drivers += outcome.tryNumber() == 1 ? 1 : 0;
        routed += outcome.routed() ? 1 : 0;
        penalties += outcome.penalty();
        waitSeconds += outcome.waitSeconds();
        detourMiles += outcome.detourMiles();
        switch (outcome.result()) {
            case SERVED -> {
                kwh += Objects.requireNonNullElse(outcome.kwh(), 0.0);
                priceSum += outcome.price();
                paid += outcome.takings();
                staySeconds += Times.toSeconds(outcome.leftAt() - outcome.arrivedAt()) - outcome.waitSeconds();
                delaySeconds += Objects.requireNonNullElse(outcome.delaySeconds(), 0.0);
                undeliveredKwh += Objects.requireNonNullElse(outcome.undeliveredKwh(), 0.0);
            }
            case BLOCKED -> routedBlocked += outcome.routed() ? 1 : 0;
            case DECLINED -> declined++;
        }
    }

    /** The station's part of a zone's result, so that any set of stations can be summed up. It has no digest. */
    @Internal
    public ZoneResult partOf(ZoneResult zone) {
        return new ZoneResult(
                /* run= */ zone.run(),
                /* zone= */ zone.zone(),
                /* label= */ zone.label(),
                /* policy= */ zone.policy(),
                /* seed= */ zone.seed(),
                /* informedShare= */ zone.informedShare(),
                /* unit= */ zone.unit(),
                /* currency= */ zone.currency(),
                /* startedAt= */ zone.startedAt(),
                /* endedAt= */ zone.endedAt(),
                /* sent= */ 0,
                /* received= */ 0,
                /* stations= */ 1,
                /* decisions= */ served + blocked,
                /* outcomes= */ served + blocked + declined,
                /* windows= */ 0,
                /* priceChanges= */ 0,
                /* digestSum= */ 0,
                /* drivers= */ drivers,
                /* served= */ served,
                /* blocked= */ blocked,
                /* declined= */ declined,
                /* routed= */ routed,
                /* routedBlocked= */ routedBlocked,
                /* priceSum= */ priceSum,
                /* paid= */ paid,
                /* penalties= */ penalties,
                /* kwh= */ kwh,
                /* waitSeconds= */ waitSeconds,
                /* detourMiles= */ detourMiles,
                /* connectionWindows= */ null,
                /* delaySeconds= */ delaySeconds,
                /* undeliveredKwh= */ undeliveredKwh);
    }

    /** Tries whose nearest station this was. */
    public long requests() {
        return requests;
    }

    public long served() {
        return served;
    }

    public long blocked() {
        return blocked;
    }

    public long routedIn() {
        return routedIn;
    }

    public long routedOut() {
        return routedOut;
    }

    public double kwh() {
        return kwh;
    }

    /** The energy that served drivers wanted, and left without. */
    public double undeliveredKwh() {
        return undeliveredKwh;
    }

    /** From plugging in to leaving, per served driver. */
    public OptionalDouble meanStayMinutes() {
        return ratio(staySeconds / 60, (double) served);
    }

    /** The extra stay for want of power, per served driver. */
    public OptionalDouble meanDelayMinutes() {
        return ratio(delaySeconds / 60, (double) served);
    }

    public double serviceHours() {
        return serviceSeconds / 3600;
    }

    /** Blocked tries over the tries that came here. */
    public OptionalDouble blocking() {
        return ratio((double) blocked, (double) (served + blocked));
    }

    /** The share of its time in service in which the station had no room. */
    public OptionalDouble timeFull() {
        return ratio(fullSeconds, serviceSeconds);
    }

    public OptionalDouble meanPrice() {
        return ratio(priceSum, (double) served);
    }

    private static OptionalDouble ratio(double part, double whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(part / whole);
    }
}
