package dev.evac.gateway.session;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.access.Secrets;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where each bill is stored, by a hash of its charger and session: 16 bytes a bill. When it is full it forgets whole
 * hours, oldest first, so that no outcome is found without its corrections. For one thread.
 */
public final class BillIndex {
    /** A sender may give every session one id. */
    private static final int MOST_FOUND = 32;

    /** Pairs of a hash and an address. A search reads all of them, which is as fast as memory is. */
    private static final class Hour {
        long[] pairs = new long[16];
        int used;
    }

    private final NavigableMap<Long, Hour> hours = new TreeMap<>();
    private final int mostBills;
    private int bills;
    private long forgotten = Long.MIN_VALUE;

    public BillIndex(int mostBills) {
        this.mostBills = mostBills;
    }

    public void add(String charger, String session, long writtenAt, long address) {
        if (writtenAt / Times.HOUR <= forgotten) {
            return;
        }
        Hour hour = hours.computeIfAbsent(writtenAt / Times.HOUR, number -> new Hour());
        if (hour.used == hour.pairs.length) {
            hour.pairs = Arrays.copyOf(hour.pairs, hour.used + hour.used / 8 * 2);
        }
        hour.pairs[hour.used++] = hash(charger, session);
        hour.pairs[hour.used++] = address;
        if (++bills > mostBills) {
            forgotten = hours.firstKey();
            bills -= requireNonNull(hours.remove(forgotten)).used / 2;
        }
    }

    /** The addresses of the last few bills with this id, newest first. */
    public List<Long> find(String charger, String session) {
        long hash = hash(charger, session);
        List<Long> found = new ArrayList<>();
        for (Hour hour : hours.descendingMap().values()) {
            for (int at = hour.used - 2; at >= 0; at -= 2) {
                if (hour.pairs[at] == hash && found.size() < MOST_FOUND) {
                    found.add(hour.pairs[at + 1]);
                }
            }
        }
        return found;
    }

    private static long hash(String charger, String session) {
        return Secrets.fingerprint(charger + "\n" + session);
    }
}
