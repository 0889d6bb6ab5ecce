package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.network.TreePlan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A charger of a live power tree.
 *
 * @param listed false once it has left the tree, and only its leases still count
 * @param link the number of its newest OCPP connection
 * @param writes when it was last given leases
 * @param overdrewAt when it last drew more than it was given; null while it is trusted
 * @param obeysSince since when a car there has been held at its limit, after that
 */
@Internal
public record ChargerState(
        TreePlan.Unit plan,
        boolean listed,
        @Nullable Long link,
        boolean online,
        boolean silent,
        List<Long> writes,
        @Nullable Long overdrewAt,
        @Nullable Long obeysSince,
        List<PlaceState> places)
        implements StateRecord {

    /**
     * One place.
     *
     * @param commands oldest first; the last is the one in force
     * @param waitingSince when the oldest command with no answer was given
     */
    public record PlaceState(
            int connector,
            @Nullable Car car,
            @Nullable Draw draw,
            List<Command> commands,
            @Nullable Long waitingSince,
            boolean refused) {}

    /**
     * What is known of a car's wants.
     *
     * @param wantedAt when {@code wantWatts} was last found to be too much, or the car came
     * @param drewAt when it last took power, or came
     * @param raisedAt when it was last seen to be waiting for a higher limit to take effect
     * @param turnAt when it was last paused or let go on
     */
    public record Car(
            @Nullable String session, long wantWatts, long wantedAt, long drewAt, long raisedAt, long turnAt) {}

    /**
     * A place's newest reading.
     *
     * @param usedWatts the limit that its busiest phase would need
     * @param excessWatts what it drew beyond its limit, within the tolerance
     */
    public record Draw(long watts, long usedWatts, long excessWatts, long readAt) {}

    /**
     * A limit that a place was given: a lease, and a fallback for afterwards.
     *
     * @param leaseUntil 0 with no lease
     * @param countsUntil when the lease can no longer be in force
     * @param fallbackWatts more than any power for no limit
     * @param supersededAt when a later command is surely in force
     */
    public record Command(
            long sequence,
            long issuedAt,
            long leaseWatts,
            long leaseUntil,
            long fallbackWatts,
            @Nullable Long acceptedAt,
            long countsUntil,
            long supersededAt) {

        /** The limit that it sets at a time. */
        public long wattsAt(long time) {
            return time < leaseUntil ? leaseWatts : fallbackWatts;
        }

        /** The most that it may allow at any time from this one on. */
        public long mostFrom(long time) {
            return Math.max(fallbackWatts, time < countsUntil ? leaseWatts : 0);
        }

        public Command with(@Nullable Long accepted, long counts, long superseded) {
            return new Command(sequence, issuedAt, leaseWatts, leaseUntil, fallbackWatts, accepted, counts, superseded);
        }
    }
}
