package dev.evac.gateway.ocpi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import dev.evac.gateway.ocpi.session.ChargeInbox;
import dev.evac.gateway.ocpi.session.ChargeKind;
import dev.evac.gateway.ocpi.session.ChargeTeller;
import dev.evac.gateway.ocpi.wire.Handshake;
import dev.evac.gateway.ocpi.wire.OcpiModule;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.ocpi.wire.Partner;
import dev.evac.gateway.ocpi.wire.PartnerException;
import dev.evac.gateway.ocpi.wire.Registration;
import dev.evac.model.time.Times;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps evac in step with the partner by pulling. Locations have a schedule of their own, so history delays no status. */
final class FeedPuller {

    /** Open feeds often change a status and not its Location's time, so a small one is read whole at each poll. */
    private static final int SMALL_FEED = 1000;

    final PullSchedule ofLocations;
    final PullSchedule ofCharges;

    private final Partner partner;
    private final Handshake handshake;
    private final LocationMirror mirror;
    private final ChargeInbox inbox;
    private final ChargeTeller teller;
    private final Dispatcher dispatcher;
    private final Consumer<String> notes;
    private final Map<String, ModulePull> pulls = new LinkedHashMap<>();
    private Set<String> missing = Set.of();
    private @Nullable Registration connected;
    private boolean saidInferred;
    private volatile boolean paging;

    FeedPuller(
            Partner partner,
            Handshake handshake,
            Function<String, ModulePull> pullOf,
            LocationMirror mirror,
            ChargeInbox inbox,
            ChargeTeller teller,
            Dispatcher dispatcher,
            Consumer<String> notes) {
        this.partner = partner;
        this.handshake = handshake;
        this.mirror = mirror;
        this.inbox = inbox;
        this.teller = teller;
        this.dispatcher = dispatcher;
        this.notes = notes;
        Stream.of(OcpiModule.LOCATIONS, ChargeKind.SESSION.module(), ChargeKind.CDR.module())
                .forEach(module -> pulls.put(module, pullOf.apply(module)));
        ofLocations = new PullSchedule("Locations", this::pullLocations, this::pace, notes);
        ofCharges = new PullSchedule("sessions", this::pullCharges, this::pace, notes);
    }

    Map<String, ModulePull> pulls() {
        return pulls;
    }

    /** When the partner last sent its Locations; 0 if it has not since the start. */
    long answeredAt() {
        return pull(OcpiModule.LOCATIONS).answeredAt();
    }

    /** Whether the partner tells of nothing but Locations and their statuses. */
    boolean infersSessions() {
        return pull(OcpiModule.LOCATIONS).isOffered()
                && !inbox.isUsed()
                && Stream.of(ChargeKind.values())
                        .noneMatch(kind -> pull(kind.module()).isOffered());
    }

    /** Whether a pull of Locations is under way. */
    boolean isPaging() {
        return paging;
    }

    private ModulePull pull(String module) {
        return requireNonNull(pulls.get(module));
    }

    /** Often enough for stations to stay fresh. */
    private Duration pace() {
        return Duration.ofMillis(Math.min(
                partner.options().pollSeconds() * Times.SECOND,
                Math.max(Times.SECOND, dispatcher.settings().rules().staleMillis() / 4)));
    }

    private void pullLocations() throws PartnerException {
        boolean reconnects = !partner.registration().equals(connected);
        // After a failure, the endpoints are looked up again.
        connected = null;
        if (reconnects) {
            handshake.connect();
        }
        Registration registration = partner.registration();
        if (!pull(OcpiModule.LOCATIONS).isOffered()) {
            throw new PartnerException(
                    "no_locations",
                    0,
                    "The OCPI partner has no Locations to pull, so evac has only those that it pushes. Have it enable that module.");
        }
        if (infersSessions() && !saidInferred) {
            notes.accept(
                    "The OCPI feed has no Sessions or CDRs, so evac polls its statuses and infers sessions from them."
                            + " Their outcomes are marked as inferred, have no energy, and are no bills.");
        }
        saidInferred = infersSessions();
        pageLocations();
        connected = registration;
        if (reconnects) {
            ofCharges.hurry();
        }
    }

    private void pageLocations() throws PartnerException {
        Set<String> seen = new HashSet<>();
        long since = System.nanoTime();
        paging = true;
        try {
            boolean whole =
                    mirror.all().isEmpty() || (saidInferred && mirror.all().size() <= SMALL_FEED);
            if (pull(OcpiModule.LOCATIONS).pull(whole, new ModulePull.Taker() {
                @Override
                public @Nullable Long thoroughFrom(@Nullable Long due) {
                    return null;
                }

                @Override
                public void take(ObjectNode location, long askedNanos) {
                    // Feeds of one operator often leave its name out.
                    OcpiParty owner = partner.registration().parties().stream()
                            .findFirst()
                            .orElse(OcpiParty.USUAL);
                    location.putIfAbsent("country_code", TextNode.valueOf(owner.country()));
                    location.putIfAbsent("party_id", TextNode.valueOf(owner.id()));
                    seen.add(MirroredLocation.keyOf(location));
                    mirror.takePulled(location, askedNanos);
                }
            })) {
                withdrawAllBut(seen, since);
            }
        } finally {
            paging = false;
        }
    }

    /** Paging can skip a Location, so one is withdrawn only when two whole lists have lacked it. */
    private void withdrawAllBut(Set<String> seen, long sinceNanos) {
        Set<String> before = missing;
        missing = mirror.all().stream()
                .map(MirroredLocation::key)
                .filter(key -> !seen.contains(key))
                .collect(Collectors.toSet());
        missing.stream().filter(before::contains).forEach(key -> mirror.withdraw(key, sinceNanos));
    }

    /** A module that fails does not keep the other from being pulled. */
    private void pullCharges() throws PartnerException {
        if (pull(OcpiModule.LOCATIONS).isUnread()) {
            return;
        }
        PartnerException failure = null;
        for (ChargeKind kind : ChargeKind.values()) {
            try {
                pull(kind.module()).pull(false, takerOf(kind));
            } catch (PartnerException e) {
                failure = e;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    private ModulePull.Taker takerOf(ChargeKind kind) {
        return new ModulePull.Taker() {
            @Override
            public Long thoroughFrom(@Nullable Long due) {
                long history = partner.options().historyDays() * Times.DAY;
                // Where CDRs give the history, Sessions need only give those that may still run.
                boolean recent = kind == ChargeKind.SESSION
                        && pull(ChargeKind.CDR.module()).isOffered();
                long first = dispatcher.now() - (recent ? Math.min(history, Times.WEEK) : history);
                return due == null ? first : Math.min(due, Math.max(first, due - Times.DAY));
            }

            @Override
            public void take(ObjectNode object, long askedNanos) {
                inbox.takePulled(kind, object);
            }

            @Override
            public void afterPage() {
                teller.tellAll();
            }
        };
    }
}
