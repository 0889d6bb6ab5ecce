package dev.evac.lab.soak;

import dev.evac.model.fault.Require;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The made-up network of a soak. A station has two chargers, and each is taken for half of the time.
 *
 * @param town how many stations are near each other, and so in one zone
 * @param heartbeatSeconds 0 for no heartbeats
 * @param sessionsPerDay at each charger, each after a quote
 * @param metered how many chargers are under a grid limit, and report their power every 10 s and their energy every
 *     minute of a session
 */
public record SoakLoad(int stations, int town, int heartbeatSeconds, int sessionsPerDay, int metered) {
    static final int CHARGERS_PER_STATION = 2;

    public SoakLoad {
        Require.between("--stations", stations, 1, 20_000);
        Require.between("--town", town, 1, 50);
        Require.between("--heartbeat", heartbeatSeconds, 0, 86_400);
        Require.between("--sessions", sessionsPerDay, 0, 1000);
        Require.between("--metered", metered, 0, stations * CHARGERS_PER_STATION);
    }

    int chargers() {
        return stations * CHARGERS_PER_STATION;
    }

    static String stationOf(int charger) {
        return "s" + charger / CHARGERS_PER_STATION;
    }

    static String nameOf(int charger) {
        return "c" + charger;
    }

    Point positionOf(int charger) {
        int station = charger / CHARGERS_PER_STATION;
        int row = station / town / 200;
        return Point.ofLatLon(1 + 0.5 * row + 0.002 * (station % town), 0.8 * (station / town % 200));
    }

    Path writeStations(Path folder) {
        List<String> lines = new ArrayList<>(List.of("station,charger,lat,lon,places,kw,price,grid_kw"));
        for (int charger = 0; charger < chargers(); charger++) {
            Point at = positionOf(charger);
            lines.add(String.format(
                    Locale.ROOT,
                    "%s,%s,%.4f,%.4f,1,50,0.59,%s",
                    stationOf(charger),
                    nameOf(charger),
                    at.y(),
                    at.x(),
                    charger - charger % CHARGERS_PER_STATION < metered ? "80" : ""));
        }
        try {
            return Files.write(folder.resolve("stations.csv"), lines);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot write to " + folder + " (" + e + "). Check that its disk has room.", e);
        }
    }
}
