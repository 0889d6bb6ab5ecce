package dev.evac.model.twin;

import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.power.PowerTree;
import dev.evac.model.power.Watts;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Row;
import dev.evac.model.state.ConnectionState;
import dev.evac.model.time.Times;
import java.util.function.Consumer;

/** Adds up a connection's load in the open window, and writes it as a row. */
final class LoadMeter {
    private final String run;
    private final String zone;
    private final GridConnection connection;
    private final Consumer<Row> out;
    private long carsEnergy;
    private long batteryEnergy;
    private long highestWatts;
    private long limitedMillis;
    private boolean active;

    LoadMeter(String run, String zone, GridConnection connection, Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.connection = connection;
        this.out = out;
    }

    void restore(ConnectionState.LoadSums sums) {
        carsEnergy = sums.carsMillijoules();
        batteryEnergy = sums.batteryMillijoules();
        highestWatts = sums.highestWatts();
        limitedMillis = sums.limitedMillis();
        active = sums.active();
    }

    ConnectionState.LoadSums state() {
        return new ConnectionState.LoadSums(carsEnergy, batteryEnergy, highestWatts, limitedMillis, active);
    }

    /** Books a stretch of the window in which the branch stayed as it is. */
    void add(PowerTree.Branch branch, long millis) {
        carsEnergy += branch.drawn() * millis;
        batteryEnergy += branch.battery() * millis;
        highestWatts = Math.max(highestWatts, branch.drawn() - branch.battery());
        limitedMillis += branch.level() == Watts.UNLIMITED ? 0 : millis;
        active = true;
    }

    /** Writes the window, if anything was booked in it, and opens the next. */
    void close(long window, long storedEnergy) {
        if (!active) {
            return;
        }
        Feeder feeder = connection.feeder();
        out.accept(new ConnectionWindow(
                /* run= */ run,
                /* zone= */ zone,
                /* connection= */ connection.id(),
                /* windowStart= */ window * Times.WINDOW,
                /* loadKw= */ meanKw(carsEnergy - batteryEnergy + otherWatts() * Times.WINDOW),
                /* highestKw= */ Watts.toKw(highestWatts + otherWatts()),
                /* carsKw= */ meanKw(carsEnergy),
                /* otherLoadKw= */ connection.otherLoadKw(),
                /* batteryKw= */ meanKw(batteryEnergy),
                /* batteryKwh= */ connection.battery() == null ? null : Double.valueOf(Watts.toKwh(storedEnergy)),
                /* limitKw= */ connection.limitKw(),
                /* limitedSeconds= */ Times.toSeconds(limitedMillis),
                /* feeder= */ feeder == null ? null : feeder.id(),
                /* feederKw= */ feeder == null ? null : feeder.limitKw()));
        carsEnergy = 0;
        batteryEnergy = 0;
        highestWatts = 0;
        limitedMillis = 0;
        active = false;
    }

    private long otherWatts() {
        return Watts.of(connection.otherLoadKw());
    }

    private static double meanKw(long energy) {
        return Watts.toKwh(energy) * Times.WINDOWS_PER_HOUR;
    }
}
