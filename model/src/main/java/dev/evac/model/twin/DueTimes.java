package dev.evac.model.twin;

import dev.evac.model.time.Times;
import java.util.Arrays;

/** When each of some numbered things is next due, and which is first. Ties go to the lowest number. */
final class DueTimes {
    /** Its length is a power of two, and spare places are never due. */
    private long[] times = {Times.NEVER};

    /** A knockout between the places of {@link #times}: the winner of match m comes from matches 2m and 2m + 1. */
    private int[] winners = new int[2];

    /** 0 if nothing is due. */
    int first() {
        return winners[1];
    }

    long of(int number) {
        return times[number];
    }

    void set(int number, long time) {
        while (number >= times.length) {
            grow();
        }
        if (time != times[number]) {
            times[number] = time;
            for (int match = (times.length + number) / 2; match > 0; match /= 2) {
                winners[match] = winnerOf(match);
            }
        }
    }

    private void grow() {
        int places = 2 * times.length;
        times = Arrays.copyOf(times, places);
        Arrays.fill(times, places / 2, places, Times.NEVER);
        winners = new int[2 * places];
        for (int match = winners.length - 1; match > 0; match--) {
            winners[match] = match >= places ? match - places : winnerOf(match);
        }
    }

    private int winnerOf(int match) {
        int one = winners[2 * match];
        int other = winners[2 * match + 1];
        return times[other] < times[one] ? other : one;
    }
}
