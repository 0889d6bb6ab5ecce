package dev.evac.model.tally;

import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.StationWindow;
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
        if (outcome.result() == Result.SERVED) {
            kwh += Objects.requireNonNullElse(outcome.kwh(), 0.0);
            priceSum += outcome.price();
        }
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
