package dev.evac.gateway.ocpi.sender;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.link.SeldomWarnings;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.wire.InterfaceRole;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiClient;
import dev.evac.gateway.ocpi.wire.OcpiModule;
import dev.evac.gateway.ocpi.wire.OcpiServer;
import dev.evac.gateway.ocpi.wire.Partner;
import dev.evac.gateway.ocpi.wire.PartnerException;
import dev.evac.gateway.ocpi.wire.Registration;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Wires the sending of Tariffs and Locations: their making, the modules that are pulled, and the threads that push. */
public final class OcpiSender implements PartnerCopy.Receiver, AutoCloseable {
    static final String TARIFFS = "tariffs";

    private static final int PUSHERS = 4;
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(250);

    private final Partner partner;
    private final OcpiClient client;
    private final Dispatcher dispatcher;
    private final SeldomWarnings warnings;
    private final Publications publications;
    private final ObjectFolder<PartnerCopy.Acknowledged> acknowledged;
    private final Map<String, PartnerCopy> copies = new ConcurrentHashMap<>();
    private final PushQueue queue = new PushQueue(RepeatingTask::millis);
    private final List<RepeatingTask> loops = new ArrayList<>();
    private @Nullable Registration pushedUnder;
    private volatile boolean closed;

    public OcpiSender(
            Partner partner,
            OcpiClient client,
            LocationMirror mirror,
            Path folder,
            Dispatcher dispatcher,
            Clock clock,
            MeterRegistry meters,
            Consumer<String> warnings) {
        this.partner = partner;
        this.client = client;
        this.dispatcher = dispatcher;
        this.warnings = new SeldomWarnings(warnings);
        publications = new Publications(
                new ObjectFolder<>(folder.resolve("published"), Publication.class, clock),
                partner.options().party(),
                mirror,
                dispatcher,
                warnings);
        acknowledged = new ObjectFolder<>(folder.resolve("pushed"), PartnerCopy.Acknowledged.class, clock);
        mirror.passOver(publications::isEcho);
        Gauge.builder("evac.ocpi.pushes.waiting", queue::size)
                .description("Locations of which the partner lacks the newest Tariffs or copy")
                .register(meters);
    }

    public void offerAt(OcpiServer server) {
        PullModules modules = new PullModules(publications);
        server.offer(TARIFFS, InterfaceRole.SENDER, modules::tariffs);
        server.offer(OcpiModule.LOCATIONS, InterfaceRole.SENDER, modules::locations);
    }

    public void start() {
        loops.add(new RepeatingTask("ocpi-publish", BETWEEN_LOOKS, Duration.ofSeconds(1), this::refresh));
        for (int number = 1; number <= PUSHERS; number++) {
            loops.add(new RepeatingTask("ocpi-push-" + number, Duration.ofMillis(50), this::pushAll));
        }
    }

    @Override
    public @Nullable URI endpoint(String module) {
        return partner.endpoint(module, InterfaceRole.RECEIVER);
    }

    @Override
    public void call(String method, URI url, @Nullable JsonNode body) throws PartnerException {
        client.call(method, url, body);
    }

    /** The client must be closed first, which ends the calls under way. */
    @Override
    public void close() {
        closed = true;
        loops.forEach(RepeatingTask::close);
    }

    private void refresh() {
        // Until then the gateway knows neither its stations nor their prices.
        if (!dispatcher.isAttached()) {
            return;
        }
        publications.refresh((publication, repriced) -> queue.add(publication.source(), repriced));
        Registration registration = partner.registration();
        if (!registration.equals(pushedUnder)) {
            publications.all().forEach(publication -> queue.add(publication.source(), false));
            pushedUnder = registration;
        }
        queue.wake();
    }

    private void pushAll() {
        while (!closed) {
            String source = queue.take().orElse(null);
            if (source == null) {
                return;
            }
            try {
                push(source);
                queue.succeeded(source);
            } catch (PartnerException e) {
                queue.failed(source, !Set.of(200, 400, 404, 422).contains(e.httpStatus()));
                if (!e.reason().equals(PartnerException.STOPPING)) {
                    warnings.warn(
                            e.reason(),
                            "A push of Tariffs or Locations has failed, and will be tried again. " + e.detail());
                }
            } catch (RuntimeException e) {
                queue.failed(source, true);
                throw e;
            }
        }
    }

    private void push(String source) throws PartnerException {
        PartnerCopy copy = copies.computeIfAbsent(
                source,
                key -> new PartnerCopy(
                        Objects.requireNonNullElse(
                                acknowledged.get(key), new PartnerCopy.Acknowledged(key, Map.of(), Map.of())),
                        partner.options().party(),
                        this));
        PartnerCopy.Acknowledged before = copy.acknowledged();
        try {
            copy.update(requireNonNull(publications.of(source)), dispatcher.now());
        } finally {
            if (!copy.acknowledged().equals(before)) {
                acknowledged.put(source, copy.acknowledged());
            }
        }
    }
}
