package dev.evac.producers.session;

import java.util.BitSet;

/**
 * Notices ISO dates whose day and month are swapped. A spreadsheet set to another country misreads days 1 to 12 as
 * months, and saves valid dates: a night's stay then lasts a month, and a month's sessions lie scattered over the year.
 */
final class SwappedDates {
    private static final int GAP_DAYS = 20;
    private static final int FEWEST_STAYS = 2;
    private static final int FEWEST_GAPS = 3;

    private final BitSet asWritten = new BitSet();
    private final BitSet swappedBack = new BitSet();
    private long startWritten;
    private long startSwapped;
    private long staysMended;

    /** Takes a row's start and then its end, each as it was read and as it would be read otherwise. */
    void see(boolean isStart, long day, long swappedDay) {
        if (isStart && day > 0 && swappedDay > 0) {
            startWritten = day;
            startSwapped = swappedDay;
            asWritten.set((int) day);
            swappedBack.set((int) swappedDay);
        } else if (!isStart) {
            staysMended += isShort(swappedDay - startSwapped) - isShort(day - startWritten);
        }
    }

    boolean areLikely() {
        long left = gaps(swappedBack);
        return staysMended >= FEWEST_STAYS || (staysMended >= 0 && gaps(asWritten) >= 2 * left + FEWEST_GAPS);
    }

    private static int isShort(long days) {
        return days >= 0 && days < GAP_DAYS ? 1 : 0;
    }

    private static long gaps(BitSet days) {
        return days.stream()
                .filter(day -> days.nextSetBit(day + 1) > day + GAP_DAYS)
                .count();
    }
}
