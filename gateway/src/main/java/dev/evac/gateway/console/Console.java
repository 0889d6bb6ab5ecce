package dev.evac.gateway.console;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.ListReview;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The console's three answers: the network with one page of its stations, the map, and one station. */
public final class Console {
    private final Dispatcher dispatcher;
    private final RowCache rows;
    private volatile boolean demo;

    public Console(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
        rows = dispatcher.rowCache();
    }

    /** Whether the stations are made up, so that the page should say so and explain itself. */
    public void setDemo(boolean madeUp) {
        demo = madeUp;
    }

    public JsonNode summary(StationQuery query) {
        long now = dispatcher.now();
        List<StationLine> lines = lines(now);
        ObjectNode node = BoundedJson.object();
        node.set("service", service(lines, now));
        ObjectNode counts = node.putObject("counts");
        StationQuery.FILTERS.forEach(
                (name, filter) -> counts.put(name, lines.stream().filter(filter).count()));
        List<StationLine> serving =
                lines.stream().filter(line -> line.condition().isServing()).toList();
        node.putObject("totals")
                .put("free", sum(serving, StationStatus::free))
                .put("places", sum(serving, StationStatus::places))
                .put("served", sum(lines, StationStatus::served))
                .put("blocked", sum(lines, StationStatus::blocked))
                .put("routed", sum(lines, StationStatus::routedIn));
        List<StationLine> matches = query.select(lines);
        int page = query.pageAmong(matches.size());
        ArrayNode stations = node.put("matches", matches.size())
                .put("page", page)
                .put("page_size", StationQuery.PAGE)
                .putArray("stations");
        matches.stream()
                .skip((page - 1L) * StationQuery.PAGE)
                .limit(StationQuery.PAGE)
                .forEach(line -> stations.add(line.toJson()));
        Activity.put(node.putArray("activity"), dispatcher.roster(), rows, station -> true);
        PowerJson.putPressed(node.putArray("supplies"), rows.power(), now);
        PowerJson.putBreaches(node.putArray("breaches"), rows.power(), breach -> true);
        putRejects(node.putArray("rejects"));
        return node;
    }

    public JsonNode map(StationQuery query, @Nullable String knownLayout) {
        return MapFeed.of(lines(dispatcher.now()), query, knownLayout);
    }

    /** Null if the list has no such station. */
    public @Nullable JsonNode station(String id) {
        RosterEntry entry = dispatcher.roster().station(id);
        if (entry == null) {
            return null;
        }
        long now = dispatcher.now();
        ObjectNode node = StationDetail.of(StationLine.of(entry, rows, now), dispatcher.roster(), rows);
        node.set("service", service(lines(now), now));
        return node;
    }

    static @Nullable String time(@Nullable Long millis) {
        return millis == null ? null : Times.format(millis);
    }

    private List<StationLine> lines(long now) {
        return dispatcher.roster().entries().stream()
                .map(entry -> StationLine.of(entry, rows, now))
                .toList();
    }

    /** What heads every view. */
    private ObjectNode service(List<StationLine> lines, long now) {
        Tariff tariff = dispatcher.roster().settings().zone().tariff();
        List<StationLine> old =
                lines.stream().filter(line -> line.condition() == Condition.OLD).toList();
        long oldSince = old.stream()
                .mapToLong(line -> line.count(StationStatus::postedAt))
                .filter(at -> at > 0)
                .min()
                .orElse(0);
        PilotPlan pilot =
                dispatcher.settings().rules().pilot() ? dispatcher.pilots().plan() : null;
        ObjectNode node = BoundedJson.object()
                .put("time", time(now))
                .put("demo", demo)
                .put("played", dispatcher.isPlayed())
                .put("pilot_until", pilot != null && now < pilot.end() ? time(pilot.end()) : null)
                .put("currency", tariff.currency())
                .put("unit", SchemaNames.symbol(tariff.unit()))
                .put("policy", dispatcher.settings().zone().pricing().policy())
                .put(
                        "load_control",
                        SchemaNames.symbol(dispatcher.roster().control().control()))
                .put("supplies", rows.power().supplies().count())
                .put("stations", lines.size())
                .put("priced", sum(lines, status -> status.pricing() ? 1 : 0))
                .put("old", old.size())
                .put("old_since", oldSince == 0 ? null : time(oldSince));
        ListReview.Refusal refusal = dispatcher.review().refusal();
        node.set(
                "list_refusal",
                refusal == null
                        ? null
                        : BoundedJson.object()
                                .put("time", time(refusal.at()))
                                .put("waits", refusal.waits())
                                .put("detail", refusal.detail()));
        return node;
    }

    /** In the order of the reasons' names, which neither a restart nor a flood changes. */
    private void putRejects(ArrayNode into) {
        rows.rejectCounts().forEach((reason, count) -> {
            ArrayNode newest =
                    into.addObject().put("reason", reason).put("count", count).putArray("newest");
            rows.rejects(reason)
                    .forEach(reject -> newest.addObject()
                            .put("time", time(reject.recordedAt()))
                            .put("origin", reject.origin())
                            .put("reason", reason)
                            .put("detail", reject.detail()));
        });
    }

    private static long sum(List<StationLine> lines, ToLongFunction<StationStatus> figure) {
        return lines.stream().mapToLong(line -> line.count(figure)).sum();
    }
}
