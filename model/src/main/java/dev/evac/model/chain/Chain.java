package dev.evac.model.chain;

import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** A station's chain. It is immutable but for memos, and safe to share between threads. */
public final class Chain {
    /** Displacement is looked up at powers of this, so that tables are reused. */
    public static final double RATE_STEP = 1.05;

    /** The highest rate per hour that is solved. */
    public static final double HIGHEST_RATE = 1e12;

    private static final double LOG_RATE_STEP = StrictMath.log(RATE_STEP);
    private static final double SMALLEST_RATE = 1e-6;
    private static final int MOST_SHARED = 4096;
    private static final int MEMO_SIZE = 64;

    /** 8 MB, which holds two tables of the largest station. */
    private static final int MOST_TABLE_STATES = 1 << 20;

    /** These are quick to make, and a real network has a shape for each station. */
    private static final int TABLES_WITHOUT_STORAGE = 8;

    private static final Map<Shape, Chain> SHARED = new ConcurrentHashMap<>();

    private record Memo(double argument, double value) {}

    private record Table(long step, Displacement displacement) {}

    private final Shape shape;

    // Entries are immutable, so a race can only cost a repeated computation.
    private final @Nullable Memo[] blockings = new Memo[MEMO_SIZE];
    private final @Nullable Table[] tables;
    private @Nullable Memo threshold;

    /** A chain with memos of its own. {@link #of} shares them between equal stations. */
    public Chain(Capacity capacity, Service service) {
        this(Shape.of(capacity, service));
    }

    private Chain(Shape shape) {
        this.shape = shape;
        int states = (shape.storage() + 1) * (shape.places() + 1);
        tables = new Table
                [shape.storage() == 0 ? TABLES_WITHOUT_STORAGE : Math.min(MEMO_SIZE, MOST_TABLE_STATES / states)];
    }

    public static Chain of(Capacity capacity, Service service) {
        return shared(Shape.of(capacity, service));
    }

    /**
     * The chain of DC cars that share a limit: {@code n} of them leave at the rate {@code min(n × carKw, gridKw) ÷ meanKwh}.
     * It is exact for any distribution of their energy.
     */
    public static Chain sharing(int places, double carKw, double gridKw, double meanKwh) {
        Require.between("places", places, 0, Capacity.MAX_SLOTS);
        Require.positive("car_kw", carKw, GridConnection.MOST_KW);
        Require.positive("grid_kw", gridKw, GridConnection.MOST_KW);
        Require.positive("kwh", meanKwh, 1e6);
        return shared(Shape.sharing(places, carKw / meanKwh, new SharedPower(gridKw / carKw, 0, 0)));
    }

    /** The chain of a station, with this much of it in service. AC cars leave on time, so their power does not enter. */
    public static Chain at(Station station, Capacity inService) {
        Supply supply = station.supply();
        Service service = station.service();
        if (supply == null || station.speedClass() == SpeedClass.AC) {
            return of(inService, service);
        }
        double carKw = service.meanKw();
        double chargersKw = supply.chargers().stream().anyMatch(charger -> charger.sharedKw() != null)
                ? Supply.nameplateKw(supply.chargers())
                : Double.POSITIVE_INFINITY;
        double gridKw = Math.min(supply.gridKw(), chargersKw);
        double batteryKw = Math.min(supply.batteryKw(), chargersKw - supply.gridKw());
        SharedPower power = new SharedPower(
                gridKw / carKw, batteryKw > 0 ? batteryKw / carKw : 0, supply.batteryKwh() / service.sessionKwh());
        return shared(Shape.sharing(inService.places(), service.leaveRatePerHour(), power));
    }

    private static Chain shared(Shape shape) {
        if (SHARED.size() >= MOST_SHARED) {
            SHARED.clear();
        }
        return SHARED.computeIfAbsent(shape, Chain::new);
    }

    /** The share of tries that find the station full. */
    public double blocking(double ratePerHour) {
        Require.between("rate", ratePerHour, 0, HIGHEST_RATE);
        if (shape.slots() == 0) {
            return 1;
        }
        if (ratePerHour == 0) {
            return 0;
        }
        if (shape.storage() == 0) {
            return shape.erlangB(ratePerHour);
        }
        int slot = (int) ((Double.doubleToLongBits(ratePerHour) * 0x9E3779B97F4A7C15L) >>> 58);
        Memo memo = blockings[slot];
        if (memo == null || memo.argument() != ratePerHour) {
            memo = new Memo(ratePerHour, new ReducedChain(shape, ratePerHour).blocking());
            blockings[slot] = memo;
        }
        return memo.value();
    }

    /** How long a served car stays on average. Only where power is shared does that depend on the rate. */
    public double meanStayHours(double ratePerHour) {
        return shape.meanStayHours(Require.between("rate", ratePerHour, 0, HIGHEST_RATE));
    }

    /** The largest rate per hour at which blocking stays within {@code target} (the paper's λ*). */
    public double threshold(double target) {
        Require.between("target", target, 1e-12, 0.999);
        Memo memo = threshold;
        if (memo == null || memo.argument() != target) {
            memo = new Memo(target, shape.slots() == 0 ? 0 : solveThreshold(target));
            threshold = memo;
        }
        return memo.value();
    }

    /** The displacement of every state, at exactly this rate. */
    public Displacement displacement(double ratePerHour) {
        return new Displacement(shape, Require.positive("rate", ratePerHour, HIGHEST_RATE));
    }

    /** The displacement of every state, at the nearest power of {@link #RATE_STEP}. */
    public Displacement displacementNear(double ratePerHour) {
        long step = Math.round(StrictMath.log(Math.max(ratePerHour, SMALLEST_RATE)) / LOG_RATE_STEP);
        int slot = Math.floorMod(step, tables.length);
        Table table = tables[slot];
        if (table == null || table.step() != step) {
            table = new Table(step, displacement(Math.min(HIGHEST_RATE, StrictMath.pow(RATE_STEP, (double) step))));
            tables[slot] = table;
        }
        return table.displacement();
    }

    private double solveThreshold(double target) {
        // No station serves more than places · μ an hour, so blocking at this rate is above the target.
        double high = 1.001 * shape.places() * shape.leaveRate() / (1 - target);
        double low = high / 2;
        while (blocking(low) > target) {
            high = low;
            low /= 2;
        }
        double logTarget = StrictMath.log(target);
        return new BrentSolver(1e-12, 0, 1e-13)
                .solve(500, rate -> StrictMath.log(Math.max(blocking(rate), Double.MIN_NORMAL)) - logTarget, low, high);
    }
}
