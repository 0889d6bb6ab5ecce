package dev.evac.model.census;

import dev.evac.model.api.Internal;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates how long drivers queue, from how often a session starts just as a full station frees a place.
 *
 * <p>If drivers come at the rate λ and wait for a time τ, then somebody starts within the handover h after a full spell
 * of length L with the chance 1 − exp(−λ (min(L, τ) + h)). The estimate is the τ at which those chances add up to the
 * starts that were seen. A station is full on its busy days, so λ is scaled to the starts just after the handovers.
 */
@Internal
public final class PatienceFit {
    private static final int MOST_MINUTES = 60;

    /** A shorter spell is often a failed session, which its driver starts again at once. */
    private static final long SHORTEST_SPELL = 5 * Times.MINUTE;

    private static final long HANDOVER = Occupancy.LONGEST_HANDOVER;
    private static final long WATCHED_AFTER = 3 * HANDOVER;

    /** So many starts are the least that count as evidence, of queuing and of a rate unlike the usual one. */
    private static final int FEWEST_STARTS = 10;

    private static final int STANDARD_DEVIATIONS = 3;

    /** {@code free} is the time from its end to the next start. */
    private record Spell(String station, int hourOfDay, long full, long free) {}

    private final List<Spell> spells = new ArrayList<>();

    public StationWatcher watch(Station station) {

        return new StationWatcher() {
            private long freedAt;
            private long full;

            @Override
            public void freed(long time, long fullSince) {
                freedAt = time;
                full = time - fullSince;
            }

            @Override
            public void started(long time) {
                if (full >= SHORTEST_SPELL) {
                    spells.add(new Spell(station.id(), (int) (freedAt % Times.DAY / Times.HOUR), full, time - freedAt));
                }
                full = 0;
            }
        };
    }

    /** In whole minutes, from the census that was watched; 0 unless the quick starts are clearly beyond chance. */
    public int minutes(Census census) {
        double[] rates = spells.stream()
                .mapToDouble(
                        spell -> census.station(spell.station()).ratesByHour().get(spell.hourOfDay()) / Times.HOUR)
                .toArray();
        double quick = 0;
        double seenAfter = FEWEST_STARTS;
        double usualAfter = FEWEST_STARTS;
        for (int i = 0; i < rates.length; i++) {
            long after = spells.get(i).free() - HANDOVER;
            if (after < 0) {
                quick++;
            } else {
                seenAfter += after < WATCHED_AFTER ? 1 : 0;
                usualAfter += rates[i] * (double) Math.min(after, WATCHED_AFTER);
            }
        }
        double scale = seenAfter / usualAfter;
        double byChance = quickStarts(rates, scale, 0);
        if (quick - byChance < Math.max(FEWEST_STARTS, STANDARD_DEVIATIONS * Math.sqrt(byChance))) {
            return 0;
        }
        int minutes = 0;
        while (minutes < MOST_MINUTES && quickStarts(rates, scale, minutes + 0.5) < quick) {
            minutes++;
        }
        return minutes;
    }

    private double quickStarts(double[] rates, double scale, double patienceMinutes) {
        double sum = 0;
        for (int i = 0; i < rates.length; i++) {
            Spell spell = spells.get(i);
            double millis = Math.min((double) spell.full(), patienceMinutes * Times.MINUTE) + HANDOVER;
            sum -= StrictMath.expm1(-scale * rates[i] * millis);
        }
        return sum;
    }
}
