package dev.evac.gateway.ocpi;

import dev.evac.gateway.access.RateLimit;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.location.LocationReceiver;
import dev.evac.gateway.ocpi.location.StatusTeller;
import dev.evac.gateway.ocpi.sender.OcpiSender;
import dev.evac.gateway.ocpi.session.ChargeInbox;
import dev.evac.gateway.ocpi.session.ChargeKind;
import dev.evac.gateway.ocpi.session.ChargeReceiver;
import dev.evac.gateway.ocpi.session.ChargeTeller;
import dev.evac.gateway.ocpi.wire.Handshake;
import dev.evac.gateway.ocpi.wire.InterfaceRole;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiAnswer;
import dev.evac.gateway.ocpi.wire.OcpiClient;
import dev.evac.gateway.ocpi.wire.OcpiModule;
import dev.evac.gateway.ocpi.wire.OcpiOptions;
import dev.evac.gateway.ocpi.wire.OcpiServer;
import dev.evac.gateway.ocpi.wire.Partner;
import dev.evac.gateway.ocpi.wire.PartnerGuard;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Wires the link to one OCPI partner. It serves what its folder holds from the start, whether or not the partner is up. */
public final class OcpiLink implements AutoCloseable {

    /** While a pull is under way, the station list is made again only this often. */
    private static final Duration TIME_TO_PAGE = Duration.ofSeconds(30);

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

    private final Dispatcher dispatcher;
    private final Partner partner;
    private final OcpiClient client;
    private final OcpiServer server;
    private final LocationMirror mirror;
    private final ChargeInbox inbox;
    private final ChargeTeller charges;
    private final StatusTeller statuses;
    private final FeedPuller puller;
    private final OcpiSender sender;
    private final List<RepeatingTask> loops = new ArrayList<>();
    private volatile long pushedAt;
    private long listedChanges = -1;
    private long listedNanos = System.nanoTime();

    /**
     * A link that has yet to be started.
     *
     * @param shownPrice what a driver who comes to a station now has been shown; null if nothing
     * @param notes hears what the operator should know
     */
    public OcpiLink(
            OcpiOptions options,
            Path folder,
            Dispatcher dispatcher,
            RateLimit rate,
            Function<RosterEntry, @Nullable Double> shownPrice,
            Clock clock,
            MeterRegistry meters,
            Consumer<String> notes) {
        this.dispatcher = dispatcher;
        partner = new Partner(options, folder, clock, warning -> notes.accept("Warning: " + warning));
        mirror = new LocationMirror(folder.resolve(OcpiModule.LOCATIONS), clock);
        inbox = new ChargeInbox(folder, dispatcher, clock);
        statuses = new StatusTeller(mirror, dispatcher, this::infersSessions);
        charges = new ChargeTeller(
                inbox, mirror, statuses, dispatcher, folder.resolve("sessions"), clock, shownPrice, this::hurry);
        ObjectFolder<ModulePull.Cursor> cursors =
                new ObjectFolder<>(folder.resolve("cursors"), ModulePull.Cursor.class, clock);
        client = new OcpiClient(partner, clock, meters);
        puller = new FeedPuller(
                partner,
                new Handshake(partner, client, notes),
                module -> new ModulePull(module, partner, client, dispatcher, cursors),
                mirror,
                inbox,
                charges,
                dispatcher,
                notes);
        server = new OcpiServer(partner, new PartnerGuard(partner, client, notes, this::hurry), dispatcher, rate);
        ChargeReceiver receiver = new ChargeReceiver(inbox, this::hurry);
        receive(OcpiModule.LOCATIONS, new LocationReceiver(mirror, dispatcher, this::hurry));
        receive(ChargeKind.SESSION.module(), receiver::sessions);
        receive(ChargeKind.CDR.module(), receiver::cdrs);
        sender = new OcpiSender(
                partner,
                client,
                mirror,
                folder,
                dispatcher,
                clock,
                meters,
                warning -> notes.accept("Warning: " + warning));
        sender.offerAt(server);
        measure(meters);
        if (options.token() != null
                && !options.isPartnerLocal()
                && options.versions().getScheme().equalsIgnoreCase("http")) {
            notes.accept("Warning: The OCPI token crosses the network as plain text. Give --ocpi an https URL.");
        }
    }

    public OcpiServer server() {
        return server;
    }

    public LocationMirror locations() {
        return mirror;
    }

    /** Begins to call the partner, which may call back at {@code listener} at once. */
    public void start(URI listener) {
        partner.listenAt(listener);
        sender.start();
        loops.add(new RepeatingTask("ocpi-locations", BETWEEN_LOOKS, puller.ofLocations::runIfDue));
        loops.add(new RepeatingTask("ocpi-sessions", BETWEEN_LOOKS, whenAttached(() -> {
            // Sessions that came before their stations would only fill the inbox.
            if (puller.ofLocations.hasTried() && !dispatcher.roster().entries().isEmpty()) {
                puller.ofCharges.runIfDue();
            }
        })));
        loops.add(new RepeatingTask("ocpi-statuses", Duration.ofMillis(50), whenAttached(() -> {
            statuses.tell();
            statuses.vouch(Math.max(pushedAt, puller.answeredAt()));
        })));
        loops.add(new RepeatingTask("ocpi-inbox", BETWEEN_LOOKS, whenAttached(charges::tellAll)));
        loops.add(new RepeatingTask("ocpi-sweep", Duration.ofHours(6), () -> {
            inbox.sweep();
            charges.sweep();
        }));
    }

    /** Whether the first pull of Locations has ended, well or not. */
    public boolean hasTried() {
        return puller.ofLocations.hasTried();
    }

    /** Hands over the Locations as a station list, if that may have changed since the last call. For one thread. */
    public void listIfChanged(Consumer<String> taker) {
        long changes = mirror.listingChanges();
        if (changes == listedChanges) {
            listedNanos = System.nanoTime();
        } else if (!puller.isPaging() || System.nanoTime() - listedNanos > TIME_TO_PAGE.toNanos()) {
            taker.accept(mirror.stationList());
            listedChanges = changes;
            listedNanos = System.nanoTime();
        }
    }

    @Override
    public void close() {
        client.close();
        sender.close();
        loops.forEach(RepeatingTask::close);
    }

    private boolean infersSessions() {
        return puller.infersSessions();
    }

    private void hurry() {
        puller.ofLocations.hurry();
        puller.ofCharges.hurry();
    }

    private Runnable whenAttached(Runnable work) {
        return () -> {
            if (dispatcher.isAttached()) {
                work.run();
            }
        };
    }

    private void receive(String identifier, OcpiModule module) {
        server.offer(identifier, InterfaceRole.RECEIVER, request -> {
            OcpiAnswer answer = module.answer(request);
            pushedAt = request.method().equals("GET") ? pushedAt : dispatcher.now();
            return answer;
        });
    }

    private void measure(MeterRegistry meters) {
        long openedAt = dispatcher.now();
        Gauge.builder("evac.ocpi.linked", () -> partner.isLinked() ? 1 : 0)
                .description("1 once evac has a token that it may use for the partner's modules, or needs none")
                .register(meters);
        Gauge.builder("evac.ocpi.locations", () -> mirror.all().size())
                .description("Locations that the partner has sent")
                .register(meters);
        Gauge.builder("evac.ocpi.waiting", inbox::size)
                .description("Sessions and CDRs that wait on disk for Kafka or for their Location")
                .register(meters);
        puller.pulls()
                .forEach((module, pull) -> Gauge.builder(
                                "evac.ocpi.pull.age.seconds",
                                () -> pull.isOffered() || module.equals(OcpiModule.LOCATIONS)
                                        ? Times.toSeconds(dispatcher.now() - Math.max(openedAt, pull.answeredAt()))
                                        : Double.NaN)
                        .description("Time since a module was last pulled to its end, or since the start")
                        .tag("module", module)
                        .register(meters));
    }
}
