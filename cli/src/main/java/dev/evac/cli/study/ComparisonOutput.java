package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.upgrade.Gain;
import dev.evac.model.upgrade.Upgrade;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.report.ComparisonTable;
import dev.evac.producers.recent.RecentPeriod;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A comparison for the terminal, and for programs. In JSON, counts and figures are the first seed's; {@code intervals} covers all the seeds. */
final class ComparisonOutput {
    private static final Map<String, Function<Summary, OptionalDouble>> FIGURES = new LinkedHashMap<>();

    static {
        FIGURES.put("mean_price", Summary::meanPrice);
        FIGURES.put("net_revenue", Summary::netRevenue);
        FIGURES.put("served_share", Summary::servedShare);
        FIGURES.put("blocking", Summary::blocking);
        FIGURES.put("weighted_qos", Summary::weightedQos);
        FIGURES.put("routed_share", Summary::routedShare);
        FIGURES.put("mean_detour_miles", Summary::meanDetourMiles);
        FIGURES.put("mean_wait_minutes", Summary::meanWaitMinutes);
        FIGURES.put("mean_delay_minutes", Summary::meanDelayMinutes);
    }

    private ComparisonOutput() {}

    static void print(ComparisonTable table, PrintWriter out) {
        TextTable.print(table.sheet(), out);
        table.notes().forEach(note -> Terminal.printWrapped(note, out));
    }

    static void putAssumptions(ObjectNode document, Study study) {
        Behaviour behaviour = study.behaviour();
        document.put("price_unit", SchemaNames.symbol(study.tariff().unit()))
                .put("currency", study.tariff().currency())
                .putObject("assumptions")
                .put("informed", behaviour.informedShare())
                .put("longest_detour_ac_miles", study.travel().longestDetourAc())
                .put("longest_detour_dc_miles", study.travel().longestDetourDc())
                .put("patience_minutes", behaviour.patienceMinutes())
                .put("tries_neighbour", behaviour.retries().triesNeighbour())
                .put("elasticity", behaviour.elasticity())
                .put("prices_shown", behaviour.pricesShown())
                .put("max_stay_hours", behaviour.longestStayHours())
                .put(
                        "sharing",
                        study.network().stations().stream().anyMatch(station -> station.supply() != null)
                                ? "equal"
                                : "slots")
                .put("car_kw", behaviour.carKw())
                .put("signal_delay_minutes", behaviour.signals().delayMinutes())
                .put("signal_lost_share", behaviour.signals().lostShare());
    }

    /** Puts a report's first screen into a JSON document. */
    static void putFinding(ObjectNode document, Map<String, String> summary) {
        ObjectNode finding = document.putObject("finding");
        summary.forEach(
                (label, text) -> finding.put(label.toLowerCase(Locale.ROOT).replace(' ', '_'), text));
    }

    /** Puts {@code seed}, {@code seeds} and {@code runs} into a document; {@code more} may add to each run. */
    static void put(ObjectNode document, Comparison comparison, BiConsumer<Comparison.Entry, ObjectNode> more) {
        document.put("seed", comparison.seeds().get(0))
                .put("seeds", comparison.seeds().size());
        ArrayNode runs = document.putArray("runs");
        for (Comparison.Entry entry : comparison.entries()) {
            ObjectNode run = runs.addObject()
                    .put("policy", entry.variant().policy())
                    .put("label", entry.variant().label())
                    .put("run", entry.run())
                    .put("informed", entry.variant().study().behaviour().informedShare());
            putSummary(run, entry.first());
            Json.put(run, "peak_kw", entry.tally().peakKw());
            run.put("digest", entry.first().digest().toString());
            if (comparison.seeds().size() > 1) {
                ObjectNode intervals = run.putObject("intervals");
                FIGURES.forEach((name, figure) -> Json.put(intervals, name, entry.estimate(figure)));
            }
            Json.put(run, "gain_over_steer", comparison.gainOverSteer(entry));
            more.accept(entry, run);
            putStations(run.putArray("stations"), entry);
        }
    }

    static void putSummary(ObjectNode node, Summary summary) {
        node.put("drivers", summary.drivers())
                .put("served", summary.served())
                .put("tries", summary.tries())
                .put("blocked", summary.blocked())
                .put("routed", summary.routed())
                .put("declined", summary.declined())
                .put("kwh", summary.kwh())
                .put("undelivered_kwh", summary.undeliveredKwh());
        FIGURES.forEach((name, figure) -> Json.put(node, name, figure.apply(summary)));
    }

    private static void putStations(ArrayNode stations, Comparison.Entry entry) {
        for (Station station : entry.variant().study().network().stations()) {
            StationTotals totals = entry.tally().station(station.id());
            ObjectNode node = stations.addObject()
                    .put("id", station.id())
                    .put("name", station.name())
                    .put("class", SchemaNames.symbol(station.speedClass()))
                    .put("places", station.capacity().places())
                    .put("requests", totals.requests())
                    .put("served", totals.served())
                    .put("blocked", totals.blocked())
                    .put("routed_in", totals.routedIn())
                    .put("routed_out", totals.routedOut())
                    .put("undelivered_kwh", totals.undeliveredKwh());
            Json.put(node, "mean_delay_minutes", totals.meanDelayMinutes());
            Json.put(node, "time_full", totals.timeFull());
        }
    }

    static void putUpgrades(ObjectNode document, List<Gain> gains, RecentPeriod period) {
        ArrayNode upgrades = document.putArray("upgrades");
        for (Gain gain : gains) {
            Upgrade upgrade = gain.upgrade();
            ObjectNode node = upgrades.addObject()
                    .put("station", upgrade.station().id())
                    .put("name", upgrade.station().name())
                    .put("add", upgrade.description())
                    .put("places", upgrade.connectors())
                    .put("slots", upgrade.slots())
                    .put("storage", upgrade.storage())
                    .put("grid_kw", upgrade.gridKw())
                    .put("battery_kwh", upgrade.batteryKwh())
                    .put("blocking_before", gain.blockingBefore())
                    .put("blocking_after", gain.blockingAfter());
            Json.put(node, "drivers_gained", Optional.of(gain.drivers()));
            Json.put(node, "kwh_gained", Optional.of(gain.kwh()));
            Json.put(node, "drivers_gained_per_year", Optional.of(gain.drivers().times(period.perYear())));
            Json.put(node, "kwh_gained_per_year", Optional.of(gain.kwh().times(period.perYear())));
        }
    }
}
