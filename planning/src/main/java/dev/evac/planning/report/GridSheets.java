package dev.evac.planning.report;

import dev.evac.model.text.Text;
import dev.evac.planning.grid.ConnectionPlan;
import dev.evac.planning.grid.DriverCost;
import dev.evac.planning.grid.FeederPlan;
import dev.evac.planning.grid.GridStudy;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The tables that a study of the grid prints and reports. */
public final class GridSheets {
    private GridSheets() {}

    public static Sheet connections(GridStudy grid, int most) {
        return new Sheet(
                1,
                List.of("Connection, in kW", "Chargers", "Limit", "Peak", "Its range", "Needed", "With battery"),
                grid.connections().stream()
                        .limit(most)
                        .map(plan -> List.of(
                                plan.id(),
                                Text.fixed(plan.nameplateKw(), 0)
                                        + (plan.connection().otherLoadKw() > 0
                                                ? " + "
                                                        + Text.plain(plan.connection()
                                                                .otherLoadKw()) + " other"
                                                : ""),
                                limit(plan.connection().limitKw())
                                        + (plan.connection().battery() == null ? "" : " + battery"),
                                peak(plan.listed().peakKw(), plan.listed()),
                                range(plan.peakLowKw(), plan.peakHighKw(), plan),
                                Text.fixed(plan.needed().kw(), 0),
                                Text.fixed(plan.neededWithBattery().kw(), 0)))
                        .toList());
    }

    /** What the sizes that matter cost drivers. */
    public static Sheet choices(ConnectionPlan plan) {
        Map<String, ConnectionPlan.Size> sizes = new LinkedHashMap<>();
        sizes.put("No limit", plan.unlimited());
        if (plan.connection().isLimited()) {
            sizes.put("As listed", plan.listed());
        }
        sizes.put("Needed", plan.needed());
        sizes.put("With battery", plan.neededWithBattery());
        return new Sheet(
                1,
                List.of(
                        "Size",
                        "Limit, kW",
                        "Peak, kW",
                        "Blocking",
                        "Delay, min",
                        "95% within",
                        "Undelivered",
                        "Lost kWh"),
                sizes.entrySet().stream()
                        .map(entry -> {
                            ConnectionPlan.Size size = entry.getValue();
                            boolean dc = size.cost().dcServed() > 0;
                            return List.of(
                                    entry.getKey(),
                                    limit(size.limitKw()),
                                    peak(size.peakKw(), size),
                                    Text.percent(size.cost().blocking()),
                                    dc ? Text.fixed(size.cost().meanDelayMinutes(), 2) : Text.ABSENT,
                                    dc ? Text.fixed(size.longDelayMinutes(), 1) : Text.ABSENT,
                                    Text.percent(size.cost().undelivered()),
                                    Text.fixed(
                                            size.cost().lostKwh(plan.unlimited().cost()), 0));
                        })
                        .toList());
    }

    static Sheet months(ConnectionPlan plan) {
        return new Sheet(
                1,
                List.of("Month", "Peak, kW", "Its range"),
                plan.months().stream()
                        .map(peak -> List.of(
                                peak.month().toString(),
                                peak(peak.kw(), plan.listed()),
                                range(peak.lowKw(), peak.highKw(), plan)))
                        .toList());
    }

    public static Sheet split(FeederPlan feeder) {
        return new Sheet(
                1,
                List.of("Connection, in kW", "Its limit", "Phase I", "Phase II", "Best fixed split"),
                feeder.parts().stream()
                        .map(part -> List.of(
                                part.connection(),
                                limit(part.limitKw()),
                                Text.fixed(part.phaseOneKw(), 1),
                                Text.fixed(part.phaseTwoKw(), 1),
                                Text.fixed(part.bestKw(), 1)))
                        .toList());
    }

    /** What each way to use a feeder costs drivers. */
    public static Sheet ways(FeederPlan feeder) {
        BiFunction<String, DriverCost, List<String>> row = (name, cost) -> List.of(
                name,
                Text.percent(cost.blocking()),
                Text.fixed(cost.meanDelayMinutes(), 2),
                Text.fixed(cost.lostKwh(feeder.unlimited()), 0),
                Text.fixed(cost.lostOrLateKwh(feeder.unlimited()), 0));
        return new Sheet(
                1,
                List.of("Feeder", "Blocking", "Delay, min", "Lost kWh", "Lost or late kWh"),
                List.of(
                        row.apply("Split by Phase II", feeder.afterPhaseTwo()),
                        row.apply("Best fixed split", feeder.fixed()),
                        row.apply("Shared", feeder.shared()),
                        row.apply("No limit at all", feeder.unlimited())));
    }

    /** In whole kW, but never rounded to above the limit. */
    static String peak(double kw, ConnectionPlan.Size under) {
        return under.limitKw() != null && Math.round(kw) > under.kw() ? Text.plain(under.kw()) : Text.fixed(kw, 0);
    }

    private static String range(double lowKw, double highKw, ConnectionPlan plan) {
        return peak(lowKw, plan.listed()) + " to " + peak(highKw, plan.listed());
    }

    private static String limit(@Nullable Double kw) {
        return kw == null ? Text.ABSENT : Text.plain(kw);
    }
}
