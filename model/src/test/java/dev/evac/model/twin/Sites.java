package dev.evac.model.twin;

import dev.evac.model.demand.Demand;
import dev.evac.model.engine.Towns;
import dev.evac.model.event.Event;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.row.Outcome;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.time.Times;
import dev.evac.model.zoning.Locator;
import dev.evac.model.zoning.Zoning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Made-up stations that share power, and logs to replay on them. */
public final class Sites {
    public static final long START = Towns.START;
    public static final Behaviour ONE_TRY = new Behaviour(0, Retries.NONE, 0, 0, null, Signals.PERFECT);

    /** A session at a charger, with its charging time and peak where they are not null. */
    public record Visit(
            String station,
            String charger,
            long start,
            long stay,
            double kwh,
            double chargerKw,
            Long charging,
            Double peakKw) {
        /** At constant power, for its whole stay. */
        public static Visit steady(String station, double hour, double hours, double kw, double chargerKw) {
            return new Visit(
                    station,
                    "",
                    START + Times.ofHours(hour),
                    Times.ofHours(hours),
                    kw * hours,
                    chargerKw,
                    Times.ofHours(hours),
                    kw);
        }
    }

    private record Visits(List<Visit> visits) implements Demand {
        @Override
        public long start() {
            return START;
        }

        @Override
        public long end() {
            return visits.get(visits.size() - 1).start() + 1;
        }

        @Override
        public long expectedDrivers() {
            return visits.size();
        }

        @Override
        public Iterator<Supplier<List<Arrival>>> batches(Network network, long seed) {
            Locator locator = new Locator(network);
            List<Arrival> arrivals = new ArrayList<>();
            for (Visit visit : visits) {
                RecordedCharge charge =
                        new RecordedCharge(visit.charger(), visit.chargerKw(), visit.charging(), visit.peakKw(), true);
                arrivals.add(new Arrival(
                        visit.start(),
                        locator.zoneOf(visit.station()),
                        new Event.Request(
                                Integer.toString(arrivals.size()),
                                null,
                                visit.station(),
                                visit.stay(),
                                Double.isNaN(visit.kwh()) ? null : Double.valueOf(visit.kwh()),
                                charge)));
            }
            return List.<Supplier<List<Arrival>>>of(() -> arrivals).iterator();
        }
    }

    private Sites() {}

    public static GridConnection limited(String id, double kw) {
        return GridConnection.unlimited(id).withLimitKw(kw);
    }

    /** Its cars take {@code kwh} at {@code kw}, the power of each place. */
    public static Station station(
            String id, SpeedClass speedClass, double x, int places, double kw, double kwh, GridConnection connection) {
        return station(id, speedClass, x, List.of(ChargerRating.of("", places, kw)), kwh, connection);
    }

    public static Station station(
            String id,
            SpeedClass speedClass,
            double x,
            List<ChargerRating> chargers,
            double kwh,
            GridConnection connection) {
        double kw = chargers.get(0).kw();
        return new Station(
                id,
                id,
                new Point(x, 0),
                speedClass,
                Capacity.ofPlaces(
                        chargers.stream().mapToInt(ChargerRating::places).sum()),
                new Service(kw / kwh, 1, kwh, kw),
                Terms.at(1),
                Access.PUBLIC,
                null,
                new Supply(connection, chargers, kw));
    }

    /** Under flat prices, with drivers who try once. Each driver's id is the place of their visit in order of time. */
    public static Study replay(List<Station> stations, List<Visit> visits) {
        Network network = new Zoning(Travel.REAL, 50).apply(Surface.PLANE, Supply.withShares(stations), Map.of());
        Demand demand = new Visits(
                visits.stream().sorted(Comparator.comparingLong(Visit::start)).toList());
        return new Study(
                network,
                demand,
                List.of(),
                new Tariff(PriceUnit.KWH, null, 0),
                Pricing.REAL.withPolicy("flat"),
                Preferences.REAL,
                Travel.REAL,
                ONE_TRY);
    }

    /** In the drivers' order. */
    public static List<Outcome> outcomes(Study study) {
        return Towns.only(Outcome.class, Towns.rows(study, 1)).stream()
                .sorted(Comparator.comparingInt(outcome -> Integer.parseInt(outcome.driver())))
                .toList();
    }

    /** Up to three connections on a feeder, each with an AC and a DC station, and with every kind of limit or none. */
    public static List<Station> random(SplittableRandom random, boolean limits) {
        List<Station> stations = new ArrayList<>();
        Feeder feeder = limits && random.nextBoolean() ? new Feeder("f", random.nextDouble(70, 200)) : null;
        for (int site = random.nextInt(3); site < 3; site++) {
            GridConnection connection = !limits
                    ? GridConnection.unlimited("c" + site)
                    : new GridConnection(
                            "c" + site,
                            random.nextInt(4) == 0 ? null : random.nextDouble(25, 150),
                            random.nextInt(3) * 7.5,
                            random.nextBoolean()
                                    ? null
                                    : SiteBattery.of(random.nextDouble(5, 100), random.nextDouble(5, 80)),
                            feeder);
            for (SpeedClass speedClass : SpeedClass.values()) {
                List<ChargerRating> chargers = new ArrayList<>();
                for (int charger = random.nextInt(3); charger < 3; charger++) {
                    double kw = speedClass == SpeedClass.AC ? 7.4 * random.nextInt(1, 4) : 50 * random.nextInt(1, 4);
                    chargers.add(new ChargerRating(
                            "k" + charger, 2, kw, limits && random.nextBoolean() ? 1.2 * kw : null, 0, null));
                }
                stations.add(station(speedClass + "" + site, speedClass, 0.4 * site, chargers, 25, connection));
            }
        }
        return stations;
    }

    /** As logs have them: in whole minutes, some with no energy, and some with more than their charger gives. */
    public static List<Visit> visits(SplittableRandom random, List<Station> stations, int count) {
        List<Visit> visits = new ArrayList<>();
        long start = START;
        for (int i = 0; i < count; i++) {
            Station station = stations.get(random.nextInt(stations.size()));
            ChargerRating charger = station.supply()
                    .chargers()
                    .get(random.nextInt(station.supply().chargers().size()));
            start += Times.MINUTE * random.nextInt(random.nextInt(30) == 0 ? 600 : 15);
            long stay = Times.MINUTE * random.nextInt(1, station.speedClass() == SpeedClass.AC ? 300 : 70);
            double kwh =
                    random.nextInt(15) == 0 ? 0 : charger.kw() * Times.toHours(stay) * random.nextDouble(0.05, 1.05);
            visits.add(new Visit(
                    station.id(),
                    charger.id(),
                    start,
                    stay,
                    kwh,
                    charger.kw(),
                    random.nextBoolean() ? null : random.nextLong(stay / 2, stay + 1),
                    random.nextBoolean() ? null : charger.kw() * random.nextDouble(0.3, 1.1)));
        }
        return visits;
    }
}
