package dev.evac.model.twin;

import dev.evac.model.random.Draws;
import dev.evac.model.settings.Retries;
import dev.evac.model.time.Times;

/** One simulated driver's draws, which depend on the seed and the driver's id alone. */
record DriverDraws(long key) {
    private static final int INFORMED = 0;
    private static final int INCENTIVE = 1;
    private static final int DISLIKE = 2;
    private static final int STAY = 3;
    private static final int TOLERANCE = 4;
    private static final int SHIFT = 5;
    private static final int SHIFT_TIME = 6;
    private static final int LEAVE = 7;
    private static final int PER_TRY = 8;

    static DriverDraws of(long seed, String id) {
        return new DriverDraws(Draws.key(seed, id));
    }

    /** A driver who is informed at one share is informed at every larger one. */
    boolean isInformed(double informedShare) {
        return Draws.uniform(key, INFORMED) < informedShare;
    }

    double incentiveRank() {
        return Draws.uniform(key, INCENTIVE);
    }

    double dislikeRank() {
        return Draws.uniform(key, DISLIKE);
    }

    long stayMillis(double leaveRatePerHour) {
        return Math.max(1, Times.ofHours(Draws.exponential(key, STAY) / leaveRatePerHour));
    }

    boolean declines(double rise, double elasticity) {
        return Draws.uniform(key, TOLERANCE) < rise * elasticity;
    }

    boolean wouldShift(double shiftShare) {
        return Draws.uniform(key, SHIFT) < shiftShare;
    }

    double shiftRank() {
        return Draws.uniform(key, SHIFT_TIME);
    }

    boolean wouldLeave(double leaveShare) {
        return Draws.uniform(key, LEAVE) < leaveShare;
    }

    boolean triesAgain(int tryNumber, Retries retries) {
        return tryNumber < retries.mostTries() && Draws.uniform(key, (long) PER_TRY * tryNumber) < retries.chance();
    }

    long retryWaitMillis(int tryNumber, Retries retries) {
        return Times.ofHours(Draws.exponential(key, (long) PER_TRY * tryNumber + 1) * retries.meanWaitMinutes() / 60);
    }
}
