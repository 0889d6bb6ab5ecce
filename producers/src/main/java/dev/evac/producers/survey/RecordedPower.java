package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.power.CarCurve;
import dev.evac.model.power.Watts;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.producers.column.Notes;
import java.util.List;
import java.util.OptionalDouble;

/** What a log's sessions drew while they charged, by station, and how that fits their chargers. */
final class RecordedPower {
    /** Meters and ratings are rounded. */
    private static final double TOLERANCE = 1.001;

    private final double[] kwh;
    private final double[] hours;

    /** {@code stations} are in the order of the log's ids. */
    RecordedPower(SessionLog log, List<ChargerGroup> stations, Notes notes) {
        kwh = new double[stations.size()];
        hours = new double[stations.size()];
        long beyondRating = 0;
        long impossible = 0;
        for (int session = 0; session < log.size(); session++) {
            int station = log.station(session);
            RecordedCharge charge = requireNonNull(log.charge(session, true));
            CarCurve curve =
                    CarCurve.of(stations.get(station).speedClass(), log.stayMillis(session), log.kwh(session), charge);
            kwh[station] += Watts.toKwh(curve.energy());
            hours[station] += Times.toHours(curve.millis());
            beyondRating += Watts.toKw(curve.peakWatts()) > TOLERANCE * charge.chargerKw() ? 1 : 0;
            impossible += log.kwh(session) > 0 && curve.energy() == 0 ? 1 : 0;
        }
        if (beyondRating > 0) {
            notes.warn("Kept as recorded: " + Text.counted(beyondRating, "session")
                    + " with more power than the charger is said to give. If there are many, check its kw.");
        }
        if (impossible > 0) {
            notes.warn("Left out of the load: " + Text.counted(impossible, "session")
                    + " whose energy would take over 4,000 kW.");
        }
    }

    /** Empty for a station where no session drew any. */
    OptionalDouble carKw(int station) {
        return hours[station] == 0 ? OptionalDouble.empty() : OptionalDouble.of(kwh[station] / hours[station]);
    }
}
