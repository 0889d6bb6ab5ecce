package dev.evac.producers.survey;

import dev.evac.model.network.Capacity;
import dev.evac.model.time.Times;
import dev.evac.producers.list.MeasuredUse;
import dev.evac.producers.session.LoggedCharger;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.session.SessionColumns;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** A log's sessions by charger, and what they show of places, stays and energy. */
final class ChargerUsage {
    /** Clocks that round to the minute make one car seem to arrive before the last has left. */
    private static final long HANDOVER = 2 * Times.MINUTE;

    private static final double REGULAR_SHARE = 0.25;
    private static final double REGULAR_SHARE_OF_FAST = 0.1;
    private static final double FAST_KW = 11;
    private static final int REGULAR_SESSIONS = 5;

    private final SessionColumns sessions;
    private final int[] offsets;
    private final int[] byCharger;

    /** Among fewer sessions, two cars at once may well be seen just once. */
    private static final int FEWEST_TO_DOUBT_A_PEAK = 10;

    ChargerUsage(RecordedLog log) {
        sessions = log.sessions();
        offsets = new int[log.chargers().size() + 1];
        for (int i = 0; i < sessions.size(); i++) {
            offsets[sessions.charger(i) + 1]++;
        }
        Arrays.parallelPrefix(offsets, Integer::sum);
        int[] next = offsets.clone();
        byCharger = new int[sessions.size()];
        for (int i = 0; i < sessions.size(); i++) {
            byCharger[next[sessions.charger(i)]++] = i;
        }
    }

    private int[] of(List<LoggedCharger> chargers) {
        int[] here = chargers.stream()
                .mapToInt(LoggedCharger::index)
                .flatMap(charger -> Arrays.stream(byCharger, offsets[charger], offsets[charger + 1]))
                .toArray();
        Arrays.sort(here);
        return here;
    }

    int count(List<LoggedCharger> chargers) {
        return chargers.stream()
                .mapToInt(charger -> offsets[charger.index() + 1] - offsets[charger.index()])
                .sum();
    }

    /** What the sessions show, with {@code listed} for what they do not. The power of charging is not yet known. */
    MeasuredUse use(List<LoggedCharger> chargers, MeasuredUse listed) {
        if (chargers.isEmpty()) {
            return listed;
        }
        int[] here = of(chargers);
        double[] kwh = Arrays.stream(here)
                .mapToDouble(sessions::kwh)
                .filter(each -> each > 0 && each <= 1e6)
                .sorted()
                .toArray();
        long stays = Arrays.stream(here)
                .mapToLong(i -> sessions.end(i) - sessions.start(i))
                .sum();
        return new MeasuredUse(
                here.length == 0 ? listed.meanStayHours() : Double.valueOf(Times.toHours(stays) / here.length),
                kwh.length == 0
                        ? listed.typicalKwh()
                        : Double.valueOf((kwh[(kwh.length - 1) / 2] + kwh[kwh.length / 2]) / 2),
                kwh.length == 0
                        ? listed.meanKwh()
                        : Double.valueOf(Arrays.stream(kwh).sum() / kwh.length),
                listed.chargingKw());
    }

    /** The peak at one charger, which has no second place if it takes one and the same row to show two cars. */
    int peakButForOneRow(List<LoggedCharger> chargers) {
        int[] here = of(chargers);
        int[] levels = levels(here, 0);
        int peak = Arrays.stream(levels).max().orElse(1);
        int[] atPeak =
                IntStream.range(0, here.length).filter(i -> levels[i] == peak).toArray();
        if (peak != 2 || here.length < FEWEST_TO_DOUBT_A_PEAK) {
            return peak;
        }
        long lastPeak = sessions.start(here[atPeak[atPeak.length - 1]]);
        return Arrays.stream(here, 0, atPeak[0] + 1).anyMatch(i -> sessions.end(i) > lastPeak) ? peak - 1 : peak;
    }

    /** The most sessions ever seen at once; at least 1. */
    int peak(List<LoggedCharger> chargers) {
        return Arrays.stream(levels(of(chargers), 0)).max().orElse(1);
    }

    /**
     * The most sessions that run at once at a DC charger too often to be faults in the log; at least 1. A slow car on
     * its AC socket is no sign of a second DC place, so slow sessions must overlap far more often to count.
     */
    int regularPeak(List<LoggedCharger> chargers) {
        int[] all = of(chargers);
        int[] fast = Arrays.stream(all)
                .filter(i -> sessions.kwh(i) > FAST_KW * Times.toHours(sessions.end(i) - sessions.start(i)))
                .toArray();
        return Math.max(reachedBy(REGULAR_SHARE, all), reachedBy(REGULAR_SHARE_OF_FAST, fast));
    }

    private int reachedBy(double share, int[] here) {
        int[] levels = levels(here, HANDOVER);
        Arrays.sort(levels);
        int needed = Math.max(REGULAR_SESSIONS, (int) Math.ceil(share * levels.length));
        return levels.length < needed ? 1 : levels[levels.length - needed];
    }

    /** For each session, how many are running once it has started. */
    private int[] levels(int[] here, long slack) {
        int[] levels = new int[here.length];
        PriorityQueue<Long> ends = new PriorityQueue<>();
        for (int i = 0; i < here.length; i++) {
            while (!ends.isEmpty() && ends.element() <= sessions.start(here[i]) + slack) {
                ends.remove();
            }
            ends.add(sessions.end(here[i]));
            levels[i] = Math.min(ends.size(), Capacity.MAX_SLOTS);
        }
        return levels;
    }
}
