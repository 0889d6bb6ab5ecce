package dev.evac.planning.replay;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Network;
import dev.evac.model.network.SlotUnits;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.progress.Progress;
import dev.evac.model.run.Workers;
import dev.evac.model.text.Text;
import dev.evac.model.upgrade.Gain;
import dev.evac.model.upgrade.Upgrade;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.compare.Runner;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The equipment that is worth trying at real stations, and what it gains. */
public final class Upgrades {
    /** A usual size for a battery beside chargers. */
    public static final double USUAL_BATTERY_KWH = 200;

    public static final String NO_NEW_SITES =
            "A log does not say where drivers came from, so a new site is not modelled.";

    private Upgrades() {}

    /**
     * Ranks upgrades at the stations that blocked the most tries in {@code baseline}. An upgrade cannot gain many
     * more drivers than its station turns away, so the others are not tried.
     */
    static List<Gain> rank(
            Survey survey,
            Comparison.Entry baseline,
            int stations,
            double batteryKwh,
            List<Long> seeds,
            Runner runner) {
        Map<String, SurveyedStation> surveyed = survey.stations().stream()
                .collect(Collectors.toMap(each -> each.station().id(), each -> each));
        Set<List<String>> tried = new HashSet<>();
        List<Upgrade> upgrades = baseline.stationsByBlocked()
                .filter(station -> baseline.tally().station(station.id()).blocked() > 0)
                .limit(stations)
                .flatMap(station -> at(
                        requireNonNull(surveyed.get(station.id())),
                        batteryKwh,
                        baseline.variant().study().network()))
                .filter(upgrade -> tried.add(List.of(upgrade.description(), whereIs(upgrade))))
                .toList();
        try (Workers workers = new Workers(runner.threads());
                Progress.Task progress = runner.progress().start("Upgrades", (long) upgrades.size() * seeds.size())) {
            return Gain.rank(baseline.variant().study(), upgrades, seeds, workers, () -> progress.advance(1));
        }
    }

    /** Power and batteries serve all the stations on a connection or a feeder, so each is tried once there. */
    private static String whereIs(Upgrade upgrade) {
        Supply supply = upgrade.station().supply();
        if (supply == null || upgrade.connectors() > 0) {
            return upgrade.station().id();
        }
        return upgrade.gridKw() > 0 || upgrade.batteryKwh() > 0
                ? supply.connection().id()
                : supply.connection().tree();
    }

    /** Where power is short, more of it and a battery are tried. With slots, another charger would stand idle there. */
    private static Stream<Upgrade> at(SurveyedStation surveyed, double batteryKwh, Network network) {
        Station station = surveyed.station();
        Capacity capacity = station.capacity();
        Supply supply = station.supply();
        if (supply == null) {
            return capacity.slots() < Objects.requireNonNullElse(capacity.connectors(), capacity.places())
                    ? Stream.concat(Stream.of(morePower(station, true, false)), battery(station, batteryKwh))
                    : Stream.of(charger(surveyed, capacity.places() * kwOf(station)));
        }
        GridConnection connection = supply.connection();
        Map<GridConnection, Double> nameplates = nameplatesOn(connection.tree(), network);
        double nameplateKw = requireNonNull(nameplates.get(connection));
        double treeKw = nameplates.entrySet().stream()
                .mapToDouble(each ->
                        each.getKey().otherLoadKw() + Math.min(each.getKey().availableKw(), each.getValue()))
                .sum();
        boolean connectionIsShort = connection.availableKw() < nameplateKw;
        boolean feederIsShort = connection.feederKw() < treeKw;
        if (!connectionIsShort && !feederIsShort) {
            return Stream.of(charger(surveyed, nameplateKw));
        }
        int places = placesOfOneCharger(surveyed);
        return Stream.concat(
                Stream.of(
                        morePower(station, connectionIsShort, feederIsShort),
                        new Upgrade(station, describeCharger(places) + ", on the same connection", places, 0, 0)),
                battery(station, batteryKwh));
    }

    /** What the chargers of each connection of a tree could draw. */
    private static Map<GridConnection, Double> nameplatesOn(String tree, Network network) {
        return network.stations().stream()
                .map(Station::supply)
                .filter(Objects::nonNull)
                .filter(supply -> supply.connection().tree().equals(tree))
                .collect(Collectors.groupingBy(
                        Supply::connection,
                        LinkedHashMap::new,
                        Collectors.collectingAndThen(
                                Collectors.flatMapping(supply -> supply.chargers().stream(), Collectors.toList()),
                                Supply::nameplateKw)));
    }

    /** One more car's worth, at each level that is short. */
    private static Upgrade morePower(Station station, boolean atConnection, boolean atFeeder) {
        double kw = kwOf(station);
        String where =
                !atFeeder ? " grid power" : atConnection ? " on its connection and its feeder" : " on its feeder";
        return new Upgrade(
                station,
                kw == 0 ? "grid power for one more car" : Text.plain(kw) + " kW more" + where,
                0,
                1,
                0,
                atConnection ? kw : 0,
                0,
                atFeeder ? kw : 0);
    }

    /** None with slots, if it would not hold one session. */
    private static Stream<Upgrade> battery(Station station, double kwh) {
        int charges = SlotUnits.charges(kwh, station.service());
        Supply supply = station.supply();
        String which = supply == null || supply.connection().battery() == null ? "a battery" : "another battery";
        return charges == 0 && supply == null
                ? Stream.empty()
                : Stream.of(new Upgrade(station, which + " of " + Text.plain(kwh) + " kWh", 0, 0, charges, 0, kwh, 0));
    }

    /** With whatever grid power it needs beyond {@code nameplateKw}, which the chargers that are there can draw. */
    private static Upgrade charger(SurveyedStation surveyed, double nameplateKw) {
        int places = placesOfOneCharger(surveyed);
        double lackingKw = Math.max(
                0,
                nameplateKw
                        + places * kwOf(surveyed.station())
                        - surveyed.connection().availableKw());
        return new Upgrade(
                surveyed.station(),
                describeCharger(places) + (lackingKw > 1e-9 ? ", and its grid power" : ""),
                places,
                places,
                0,
                lackingKw,
                0,
                0);
    }

    /** 0 at a station with slots whose power is not known. */
    private static double kwOf(Station station) {
        return Objects.requireNonNullElse(
                station.service().chargerKw(),
                station.supply() == null
                        ? 0
                        : station.supply().chargers().get(0).kw());
    }

    private static String describeCharger(int places) {
        return "one more charger" + (places > 1 ? " with two places" : "");
    }

    private static int placesOfOneCharger(SurveyedStation surveyed) {
        int[] sizes = surveyed.chargers().stream()
                .filter(Charger::isEverInService)
                .mapToInt(Charger::places)
                .sorted()
                .toArray();
        return sizes.length == 0 || surveyed.station().speedClass() == SpeedClass.DC
                ? 1
                : Math.max(1, Math.min(2, sizes[(sizes.length - 1) / 2]));
    }
}
