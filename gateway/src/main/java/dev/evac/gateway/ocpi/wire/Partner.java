package dev.evac.gateway.ocpi.wire;

import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The back office or feed at the other end, and what the two sides have agreed. Any thread may ask. */
public final class Partner {

    private static final String FILE = "credentials";

    private final OcpiOptions options;
    private final ObjectFolder<Registration> folder;
    private volatile Registration registration;
    private volatile @Nullable URI listener;

    public Partner(OcpiOptions options, Path folder, Clock clock, Consumer<String> warnings) {
        this.options = options;
        this.folder = new ObjectFolder<>(folder, Registration.class, clock);
        Registration kept = this.folder.get(FILE);
        if (kept != null && kept.stage() == Registration.Stage.REGISTERED && !options.trusts(kept.versions())) {
            String origin = OcpiOptions.originOf(kept.versions());
            warnings.accept("The data folder has OCPI tokens for " + origin + ", which --ocpi no longer names, so evac"
                    + " registers anew. To keep them, pass --ocpi-allow " + origin + ".");
        }
        registration = kept != null && options.trusts(kept.versions()) ? kept : Registration.fresh(options.versions());
    }

    public OcpiOptions options() {
        return options;
    }

    public Registration registration() {
        return registration;
    }

    /** Takes effect only once it is on disk. */
    public synchronized Registration update(UnaryOperator<Registration> change) {
        Registration next = change.apply(registration);
        if (!next.equals(registration)) {
            folder.putDurably(FILE, next);
            registration = next;
        }
        return next;
    }

    /** Whether evac may call the partner's modules. */
    public boolean isLinked() {
        Registration.Stage stage = registration.stage();
        return stage == Registration.Stage.REGISTERED || stage == Registration.Stage.AS_GIVEN;
    }

    /** Where the partner has a side of a module. Null if it has none, or evac may not call it now. */
    public @Nullable URI endpoint(String module, InterfaceRole role) {
        return registration.endpoints().stream()
                .filter(endpoint -> isLinked() && endpoint.module().equals(module) && endpoint.role() == role)
                .map(OcpiEndpoint::url)
                .findFirst()
                .orElse(null);
    }

    /** The token for the partner's modules. */
    @Nullable
    String token() {
        Registration now = registration;
        return now.stage() == Registration.Stage.REGISTERED ? now.tokens().outgoing() : options.token();
    }

    /** The operator's token, unless a handshake has used it up. */
    @Nullable
    String invitation() {
        return Objects.equals(options.token(), registration.tokens().spent()) ? null : options.token();
    }

    /** The operator's token that counts as used up after a handshake now. */
    @Nullable
    String spentToken() {
        return options.token() != null ? options.token() : registration.tokens().spent();
    }

    /** To be called once evac's port is open. */
    public void listenAt(URI url) {
        listener = url;
    }

    /** A URL of evac's below /ocpi, as the partner reaches it. */
    public URI ownUrl(String... segments) {
        URI base = options.publicUrl() != null ? options.publicUrl() : listener;
        if (base == null) {
            throw new OcpiException(503, OcpiException.SERVER_ERROR, "not_ready", "evac is starting. Send it again.");
        }
        return OcpiEndpoint.below(OcpiEndpoint.below(base, "ocpi"), segments);
    }
}
