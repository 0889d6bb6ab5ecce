package dev.evac.model.power;

import dev.evac.model.api.Internal;
import dev.evac.model.network.GridConnection;
import java.util.ArrayList;
import java.util.List;

/**
 * The connections on one feeder, or one connection alone, and what each gets at one moment.
 *
 * <p>The grid's power is shared among all cars, max-min fair under the feeder's limit and each connection's. A battery
 * then adds what its own connection's cars still lack. Batteries refill from what no car wants, in equal shares.
 */
@Internal
public final class PowerTree {
    /** One connection. Its owner keeps {@link #cars} and the battery's offer up to date, and reads the results. */
    public static final class Branch {
        /** What each car wants, within the limits of its place and its charger. */
        public final FairShare cars = new FairShare();

        private final long limit;
        private long canGive;
        private long canTake;
        private long granted;
        private long level = Watts.UNLIMITED;
        private long drawn;
        private long battery;

        private Branch(long limit) {
            this.limit = limit;
        }

        /** The most that the battery can give, and take, from now on. */
        public void offerBattery(long give, long take) {
            canGive = give;
            canTake = take;
        }

        /** No car gets more than this. */
        public long level() {
            return level;
        }

        /** What the cars get together. */
        public long drawn() {
            return drawn;
        }

        /** What the battery gives; below 0 while it refills. */
        public long battery() {
            return battery;
        }

        private long refillWanted() {
            return level == Watts.UNLIMITED && battery == 0 ? Math.min(canTake, limit - granted) : 0;
        }
    }

    private final List<Branch> branches = new ArrayList<>();
    private long limit;
    private long spare;
    private int cars;

    /** {@code feederKw} is infinite with no limit. */
    public PowerTree(double feederKw) {
        limit = Watts.of(feederKw);
    }

    public Branch add(GridConnection connection) {
        limit = Math.max(0, limit - Watts.of(connection.otherLoadKw()));
        Branch branch = new Branch(Watts.of(connection.availableKw()));
        branches.add(branch);
        return branch;
    }

    /** Works out every branch's results. */
    public void share() {
        cars = 0;
        for (Branch branch : branches) {
            cars += branch.cars.size();
        }
        spare = limit - grant(Watts.UNLIMITED);
        if (spare < 0) {
            grantWithinFeeder();
        }
        long refills = 0;
        for (Branch branch : branches) {
            branch.level = branch.cars.levelFor(branch.granted + branch.canGive);
            branch.drawn = branch.cars.takenAt(branch.level);
            branch.battery = Math.max(0, branch.drawn - branch.granted);
            refills += branch.refillWanted();
        }
        if (refills > 0) {
            FairShare batteries = new FairShare();
            branches.forEach(branch -> batteries.add(branch.refillWanted()));
            long level = batteries.levelFor(spare);
            branches.forEach(branch -> branch.battery -= Math.min(level, branch.refillWanted()));
        }
    }

    /** How many more cars would surely get {@code watts} each at a branch, from what is spare or as an equal share. */
    public long roomFor(Branch branch, long watts) {
        long fromBattery = branch.canGive - Math.max(0, branch.battery);
        long onConnection = Math.max(
                branch.limit + branch.canGive - branch.drawn,
                branch.limit + branch.canGive - watts * branch.cars.size());
        long onFeeder = Math.max(spare + fromBattery, limit - watts * cars);
        return Math.min(onConnection, onFeeder) / watts;
    }

    /** Gives each branch what its cars take from the grid at a level, and returns the sum. */
    private long grant(long level) {
        long sum = 0;
        for (Branch branch : branches) {
            branch.granted = Math.min(branch.limit, branch.cars.takenAt(level));
            sum += branch.granted;
        }
        return sum;
    }

    /** Newton's method from an equal share. The sum is concave in the level, so no step passes the limit. */
    private void grantWithinFeeder() {
        long level = 0;
        for (long step = limit / cars; ; ) {
            level += step;
            spare = limit - grant(level);
            int rising = 0;
            for (Branch branch : branches) {
                rising += branch.granted < branch.limit ? branch.cars.slowedAt(level) : 0;
            }
            step = spare / rising;
            if (step == 0) {
                return;
            }
        }
    }
}
