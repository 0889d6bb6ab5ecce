package dev.evac.planning;

import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Rapid stations with Poisson drivers, who stay for half an hour on average. */
public final class RapidLog {
    private static final LocalDate FIRST_DAY = LocalDate.of(2024, 1, 1);

    private final Random random;
    private final Map<String, String> terms = new HashMap<>();
    private final StringBuilder sessions = new StringBuilder("Site,Charger,Start,End,kWh\n");
    private final Set<String> chargers = new LinkedHashSet<>();

    public RapidLog() {
        this(1);
    }

    public RapidLog(long seed) {
        random = new Random(seed);
    }

    /** {@code cells} are the station's lat, lon, grid_kw, feeder and feeder_kw. */
    public RapidLog listed(String station, String cells) {
        terms.put(station, cells);
        return this;
    }

    public static LocalDate week(int week) {
        return FIRST_DAY.plusWeeks(week);
    }

    /** Drivers who find it full leave. */
    public RapidLog weeks(String station, int from, int to, int places, double ratePerHour) {
        return add(station, from, to, places, ratePerHour, false);
    }

    public RapidLog weeksWithQueue(String station, int from, int to, int places, double ratePerHour) {
        return add(station, from, to, places, ratePerHour, true);
    }

    public RapidLog session(String station, int place, double fromHour, double toHour) {
        String charger = station + "-" + place;
        chargers.add(station + "," + charger + ",1,50,DC," + terms.getOrDefault(station, ",,,,"));
        sessions.append(String.join(
                ",",
                station,
                charger,
                time(fromHour),
                time(toHour),
                Math.min(30, Math.round(40 * (toHour - fromHour))) + "\n"));
        return this;
    }

    public Survey survey(Path folder) throws IOException {
        return Examples.survey(
                Files.writeString(folder.resolve("sessions.csv"), sessions),
                Files.writeString(
                        folder.resolve("stations.csv"),
                        "station,charger,places,kw,class,lat,lon,grid_kw,feeder,feeder_kw\n"
                                + String.join("\n", chargers)));
    }

    private RapidLog add(String station, int from, int to, int places, double ratePerHour, boolean queue) {
        double[] freeAt = new double[places];
        double hour = from * Times.HOURS_PER_WEEK + random.nextExponential() / ratePerHour;
        while (hour < to * Times.HOURS_PER_WEEK - 1) {
            int first = 0;
            for (int place = 1; place < places; place++) {
                first = freeAt[place] < freeAt[first] ? place : first;
            }
            if (queue || freeAt[first] <= hour) {
                double start = Math.max(hour, freeAt[first]);
                freeAt[first] = start + 0.25 + random.nextDouble() / 2;
                session(station, first, start, freeAt[first]);
            }
            hour += random.nextExponential() / ratePerHour;
        }
        return this;
    }

    private static String time(double hour) {
        return Times.format(FIRST_DAY.toEpochDay() * Times.DAY + Math.round(hour * 3600) * Times.SECOND);
    }
}
