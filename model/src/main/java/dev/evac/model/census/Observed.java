package dev.evac.model.census;

import dev.evac.model.chain.Chain;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One station over a period of its log.
 *
 * @param fullHours measured, as is {@code serviceHours}
 * @param ratesByHour estimated drivers an hour, served or not, for each hour of the day in UTC
 * @param ratePerHour their mean over the time in service
 * @param foundFull estimated drivers who came while it was full; some of them queued or came back
 * @param queued of those, how many seem to have waited, since their sessions began as soon as a place was free
 * @param overlaps sessions that began with every place taken, which suggests that the station has more places
 * @param longStayHours the part of {@code stayHours} in sessions longer than {@link #LONG_STAY}
 * @param overstayHours stays beyond their charging time. Where the log has none, that is what their energy needs at the
 *     charger's full power, which gives an upper bound. Absent with neither.
 * @param timedSessions those whose charging time is in the log
 */
public record Observed(
        int sessions,
        double serviceHours,
        double fullHours,
        List<Double> ratesByHour,
        double ratePerHour,
        double foundFull,
        double queued,
        int overlaps,
        double stayHours,
        double longStayHours,
        OptionalDouble overstayHours,
        int timedSessions) {
    public Observed(
            int sessions,
            double serviceHours,
            double fullHours,
            List<Double> ratesByHour,
            double ratePerHour,
            double foundFull,
            double queued,
            int overlaps,
            double stayHours,
            double longStayHours,
            OptionalDouble overstayHours) {
        this(
                sessions,
                serviceHours,
                fullHours,
                ratesByHour,
                ratePerHour,
                foundFull,
                queued,
                overlaps,
                stayHours,
                longStayHours,
                overstayHours,
                0);
    }

    /** In milliseconds. A session that lasts longer is often one that was never closed. */
    public static final long LONG_STAY = 2 * Times.DAY;

    /** Overlaps in this share of the sessions are more than clocks and rounding explain. */
    private static final double DOUBTFUL_OVERLAPS = 0.02;

    private static final int FEWEST_OVERLAPS = 3;

    public boolean castsDoubtOnPlaces() {
        return overlaps >= Math.max(FEWEST_OVERLAPS, DOUBTFUL_OVERLAPS * sessions);
    }

    public OptionalDouble timeFull() {
        return serviceHours == 0 ? OptionalDouble.empty() : OptionalDouble.of(fullHours / serviceHours);
    }

    /** The time full that the chain expects of a station of this size, with this demand and these stays. The chain has no queue, so it is too low where drivers wait. */
    public OptionalDouble expectedTimeFull(Capacity capacity) {
        if (sessions == 0) {
            return OptionalDouble.empty();
        }
        double leaveRate = sessions / stayHours;
        Chain chain = new Chain(capacity, Service.of(leaveRate, Service.REFILL_PER_LEAVE_RATE * leaveRate));
        return ratesByHour.stream().mapToDouble(chain::blocking).average();
    }
}
