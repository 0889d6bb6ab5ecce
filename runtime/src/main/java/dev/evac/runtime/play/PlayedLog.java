package dev.evac.runtime.play;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.event.Event;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.time.Times;
import dev.evac.producers.recent.PairedWeeks;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.runtime.live.PriceSettings;
import dev.evac.schemas.topic.Namespace;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A log that is ready to be handed to a gateway, from the midnight before its first session to the one after its last. */
public final class PlayedLog {
    /** A log has no heartbeats, and its quiet nights are no loss of telemetry. */
    private static final Map<String, String> USUAL_SETTINGS =
            Map.of(LiveSettings.STALE_SECONDS, Long.toString(Times.WEEK / Times.SECOND));

    /** The same draws each time, so that a played pilot too has the same rows at every speed. */
    private static final long USUAL_SEED = 1;

    /** In PostgreSQL, nothing else says that a pilot was played. */
    private static final String USUAL_NAME = "rehearsal";

    private final PlayedNetwork network;
    private final long from;
    private final long to;
    private final PriceSettings prices;
    private final Roster roster;

    /** What became of its reports. */
    public record Sent(long reports, long refused, long oddEnergies) {}

    /** {@code now} is the machine's time, after which zones take no event. */
    public PlayedLog(Survey survey, PriceSettings asked, long now, Consumer<String> warnings) {
        SessionCounts counts = survey.counts();
        if (counts.lastEnd() > now - Times.WINDOW) {
            throw new BadInputException("The log runs until " + counts.show(counts.lastEnd())
                    + ", and a live zone takes nothing from the future. Leave its last sessions out with --to.");
        }
        network = new PlayedNetwork(survey);
        PairedWeeks logged = PairedWeeks.of(survey);
        from = logged.from();
        int weeks = Math.min(PilotPlan.MOST_WEEKS, logged.count());
        // A change of the clocks can leave the log an hour short of its whole weeks.
        long end = Math.max(counts.midnight(counts.lastEnd(), 1), from + weeks * Times.WEEK);
        to = Math.min(end, Times.windowOf(now) * Times.WINDOW);
        PilotRequest pilot = asked.pilot();
        prices = asked.withDefaults(LiveSettings.OFF, USUAL_SETTINGS)
                .withPilot(new PilotRequest(
                        Objects.requireNonNullElse(pilot.name(), USUAL_NAME),
                        Objects.requireNonNullElse(pilot.weeks(), Math.max(2, weeks)),
                        pilot.blockHours(),
                        pilot.measure(),
                        Objects.requireNonNullElse(pilot.seed(), USUAL_SEED)));
        roster = prices.played(network.survey(), from, warnings);
    }

    public long from() {
        return from;
    }

    public long to() {
        return to;
    }

    public PriceSettings prices() {
        return prices;
    }

    public Roster roster() {
        return roster;
    }

    /**
     * Sends it, once.
     *
     * @param clock returns when the dispatcher's clock has that time
     * @param sending hears of each event
     */
    public Sent send(
            Dispatcher dispatcher,
            TelemetryReader reader,
            boolean pricesShown,
            LongConsumer clock,
            Consumer<CompletableFuture<?>> sending) {
        // A tick for all zones goes to every partition, which is more events than one for each of a few.
        boolean fewZones = roster.entries().stream()
                        .map(entry -> dispatcher.zoneOf(entry.id()))
                        .distinct()
                        .count()
                < Namespace.LIVE_PARTITIONS;
        LongAdder sent = new LongAdder();
        LongAdder refused = new LongAdder();
        LogReports reports = new LogReports(network, roster.settings().rules(), pricesShown, new LogReports.Target() {
            @Override
            public void report(long time, ObjectNode report) {
                clock.accept(time);
                sent.increment();
                try {
                    sending.accept(dispatcher.send(reader.read(report, time), time));
                } catch (RefusedException e) {
                    refused.increment();
                    dispatcher.reject("play", e.reason(), e.detail());
                }
            }

            @Override
            public void tick(long time, @Nullable String station) {
                clock.accept(time);
                sending.accept(
                        station != null
                                ? dispatcher.send(station, time, new Event.Tick())
                                : fewZones ? dispatcher.broadcast(new Event.Tick()) : dispatcher.tick());
            }
        });
        reports.send(from, to);
        return new Sent(sent.sum(), refused.sum(), reports.oddEnergies());
    }
}
