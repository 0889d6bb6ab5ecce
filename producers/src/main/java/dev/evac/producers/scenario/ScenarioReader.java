package dev.evac.producers.scenario;

import dev.evac.model.controller.Controller;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import dev.evac.model.zoning.Zoning;
import dev.evac.producers.toml.Section;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Puts a scenario together from the tables of its file. */
final class ScenarioReader {
    private static final int FORMAT = 1;

    private ScenarioReader() {}

    static Scenario read(Section root) {
        if (root.whole("format", FORMAT) != FORMAT) {
            throw root.error("format", "this evac reads scenarios of format " + FORMAT + ". Upgrade evac");
        }
        root.allowing(List.of(
                "format",
                "name",
                "seed",
                "tariff",
                "grid",
                "defaults",
                "station",
                "demand",
                "drivers",
                "signals",
                "policy",
                "zoning",
                "outage"));
        Tariff tariff = tariff(root);
        StationTables stations = StationTables.read(root, tariff);
        SyntheticDemand demand = DemandTable.read(root, stations);
        DriverTables drivers = DriverTables.read(root);
        Section zoning = root.section("zoning").allowing(List.of("most_stations"));
        Network network = zoning.checked(
                () -> new Zoning(drivers.travel(), zoning.whole("most_stations", Zoning.USUAL_MOST_STATIONS))
                        .apply(stations.surface(), stations.stations(), stations.zones()));
        List<Outage> outages = outages(root, network, demand);

        List<String> policyKeys =
                new ArrayList<>(List.of("compare", "compare_even_slots", "pooled_arrivals", "step_share"));
        policyKeys.addAll(Policies.parameters());
        Section policy = root.section("policy").allowing(policyKeys);
        Study study = new Study(
                network,
                demand,
                Outage.changes(outages, network),
                tariff,
                policy.checked(() -> pricing(policy)),
                drivers.preferences(),
                drivers.travel(),
                drivers.behaviour());
        for (String name : Policies.names()) {
            policy.checked(() -> Controller.check(
                    study.withPolicy(name).run("check", name, 0).settings()));
        }
        String name = Objects.requireNonNullElse(root.optionalText("name"), "Scenario");
        return new Scenario(
                root.checked(() -> Require.text("name", name)),
                root.longWhole("seed", 1),
                study,
                demand,
                outages,
                grid(root, stations),
                policies(policy),
                policy.flag("compare_even_slots", false));
    }

    private static Tariff tariff(Section root) {
        Section table = root.section("tariff").allowing(List.of("unit", "currency", "penalty"));
        boolean priced = root.section("defaults").has("price")
                || root.sections("station").stream().anyMatch(station -> station.has("price"));
        if (priced && !root.section("defaults").has("price")) {
            // Refuses the first station with no price, whose index would otherwise be added to the others' money.
            root.sections("station").forEach(station -> station.number("price"));
        }
        return table.checked(() -> new Tariff(
                table.choice("unit", priced ? PriceUnit.SESSION : PriceUnit.INDEX),
                table.optionalText("currency"),
                table.number("penalty", 0)));
    }

    private static SlotLimits grid(Section root, StationTables stations) {
        Section table = root.section("grid").allowing(List.of("slots"));
        Integer slots = table.optionalWhole("slots");
        if (slots != null && slots < stations.stations().size()) {
            throw table.error(
                    "slots",
                    "slots must be at least one for each of the "
                            + stations.stations().size() + " stations");
        }
        return new SlotLimits(slots, stations.limits());
    }

    private static Pricing pricing(Section table) {
        Map<String, Double> parameters = new HashMap<>();
        for (String name : Policies.parameters()) {
            if (table.has(name)) {
                parameters.put(name, table.numberOrFlag(name));
            }
        }
        return new Pricing(
                Policies.MYOPIC,
                parameters,
                table.whole("pooled_arrivals", Pricing.REAL.pooledArrivals()),
                table.number("step_share", Pricing.REAL.stepShare()));
    }

    private static List<String> policies(Section table) {
        List<String> names = table.has("compare") ? table.texts("compare") : Policies.USUAL;
        if (names.isEmpty()) {
            throw table.error("compare", "compare must name at least one policy");
        }
        try {
            return names.stream().map(Policies::check).distinct().toList();
        } catch (BadValueException e) {
            throw table.error("compare", e.getMessage());
        }
    }

    private static List<Outage> outages(Section root, Network network, SyntheticDemand demand) {
        Map<String, Station> stations =
                network.stations().stream().collect(Collectors.toMap(Station::id, station -> station));
        List<Outage> outages = new ArrayList<>();
        for (Section table : root.sections("outage")) {
            table.allowing(List.of("station", "from_hour", "hours", "slots"));
            Station station = stations.get(table.text("station"));
            if (station == null) {
                throw table.error(
                        "station",
                        "no station has the id \"" + table.text("station") + "\". Use an id from a [[station]]");
            }
            outages.add(table.checked(() -> {
                long from =
                        demand.start() + Times.ofHours(Require.between("from_hour", table.number("from_hour"), 0, 1e6));
                long to = from + Times.ofHours(Require.positive("hours", table.number("hours"), 1e6));
                Integer slots = table.optionalWhole("slots");
                if (slots != null) {
                    Require.between("slots", slots, 1, station.capacity().slots());
                }
                return new Outage(station.id(), from, to, slots);
            }));
        }
        return outages;
    }
}
