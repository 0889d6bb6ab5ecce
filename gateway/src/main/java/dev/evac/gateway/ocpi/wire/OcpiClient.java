package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.OutboundHttp;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.client.CompletableResponseListener;
import org.eclipse.jetty.client.ContentResponse;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.StringRequestContent;
import org.eclipse.jetty.util.component.LifeCycle;
import org.jspecify.annotations.Nullable;

/**
 * Calls the partner, and no origin but those that the operator has named. Any thread may call it, and waits for the
 * answer. After a 429, every call waits out the partner's {@code Retry-After}.
 */
public final class OcpiClient implements AutoCloseable {

    private static final int MOST_ANSWER_BYTES = 32 << 20;
    private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(60);
    private static final long LONGEST_REST = Times.HOUR;
    private static final int MOST_REDIRECTS = 3;
    private static final int MOST_RESTS = 5;

    private final Partner partner;
    private final Clock clock;
    private final MeterRegistry meters;
    private final HttpClient http = OutboundHttp.start("ocpi-client");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile long restUntilNanos = System.nanoTime();

    /** Many back offices do not take Base64, though OCPI demands it. */
    private volatile boolean sendsRaw;

    public OcpiClient(Partner partner, Clock clock, MeterRegistry meters) {
        this.partner = partner;
        this.clock = clock;
        this.meters = meters;
    }

    /** Calls a module that carries objects, with the agreed token. */
    public OcpiReply call(String method, URI url, @Nullable JsonNode body) throws PartnerException {
        Map<String, String> routing = new HashMap<>();
        putRouting(routing, "from", partner.options().party());
        List<OcpiParty> parties = partner.registration().parties();
        // To name one of several would narrow a pull to that one.
        if (parties.size() == 1) {
            putRouting(routing, "to", parties.get(0));
        }
        return counted(new Call(method, body, partner.token(), routing), url);
    }

    /** Calls versions or credentials, which are never routed, with a token of the handshake's. */
    public OcpiReply callWith(@Nullable String token, String method, URI url, @Nullable JsonNode body)
            throws PartnerException {
        return counted(new Call(method, body, token, Map.of()), url);
    }

    /** Ends the calls under way. */
    @Override
    public void close() {
        closed.countDown();
        LifeCycle.stop(http);
    }

    private record Call(
            String method,
            @Nullable JsonNode body,
            @Nullable String token,
            Map<String, String> routing) {}

    private static void putRouting(Map<String, String> headers, String side, OcpiParty party) {
        headers.put("OCPI-" + side + "-country-code", party.country());
        headers.put("OCPI-" + side + "-party-id", party.id());
    }

    private OcpiReply counted(Call call, URI url) throws PartnerException {
        String result = "ok";
        try {
            return follow(call, url);
        } catch (PartnerException e) {
            result = e.reason();
            throw e;
        } finally {
            meters.counter("evac.ocpi.calls", "result", result).increment();
        }
    }

    private OcpiReply follow(Call call, URI first) throws PartnerException {
        URI url = first;
        int redirects = 0;
        int rests = 0;
        while (true) {
            ContentResponse answer = authorized(call, url);
            int status = answer.getStatus();
            String retryAfter = answer.getHeaders().get("Retry-After");
            URI moved = status / 100 == 3 ? resolve(url, answer.getHeaders().get("Location")) : null;
            if (status == 429 || (status == 503 && retryAfter != null)) {
                long rest = OutboundHttp.retryAfter(retryAfter, clock.millis(), OutboundHttp.backOff(rests + 1));
                restUntilNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Math.min(rest, LONGEST_REST));
                if (++rests > MOST_RESTS) {
                    throw PartnerException.at(
                            "too_many_requests", status, url, "keeps asking evac to wait. Raise --ocpi-poll.");
                }
            } else if (moved != null && redirects++ < MOST_REDIRECTS) {
                url = moved;
            } else {
                return OcpiReply.read(url, answer);
            }
        }
    }

    /** Null if the partner's text is no URL. */
    public static @Nullable URI resolve(URI base, @Nullable String text) {
        try {
            // URI.resolve drops the last segment for a reference that is only a query.
            return text == null || text.isBlank()
                    ? null
                    : base.resolve(
                            (text.startsWith("?") ? base.getRawPath() + text : text.strip()).replace(" ", "%20"));
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private ContentResponse authorized(Call call, URI url) throws PartnerException {
        boolean raw = sendsRaw;
        ContentResponse answer = send(call, url, raw);
        if (call.token() == null || !OcpiReply.isRefusal(answer)) {
            return answer;
        }
        ContentResponse other = send(call, url, !raw);
        if (other.getStatus() / 100 == 2) {
            sendsRaw = !raw;
        }
        return other;
    }

    private ContentResponse send(Call call, URI url, boolean raw) throws PartnerException {
        if (!partner.options().trusts(url)) {
            String origin = OcpiOptions.originOf(url);
            throw new PartnerException(
                    "other_origin",
                    0,
                    "The OCPI partner points to " + origin
                            + ", which --ocpi does not name, so evac does not call it. If it is the partner's, pass --ocpi-allow "
                            + origin + ".");
        }
        try {
            if (closed.await(restUntilNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                throw PartnerException.at(PartnerException.STOPPING, 0, url, "was not called, since evac is stopping.");
            }
            return new CompletableResponseListener(request(call, url, raw), MOST_ANSWER_BYTES)
                    .send()
                    .get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw PartnerException.at(PartnerException.STOPPING, 0, url, "was not heard out, since evac is stopping.");
        } catch (ExecutionException e) {
            if (closed.getCount() == 0) {
                throw PartnerException.at(
                        PartnerException.STOPPING, 0, url, "was not heard out, since evac is stopping.");
            }
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            // Only the kind of failure is shown, since its message may quote the request.
            throw String.valueOf(cause.getMessage()).contains("capacity")
                    ? PartnerException.at(
                            PartnerException.TOO_LARGE,
                            0,
                            url,
                            "sends over " + (MOST_ANSWER_BYTES >> 20)
                                    + " MiB at once. It must honour the limit that evac asks for.")
                    : PartnerException.at(
                            "unreachable",
                            0,
                            url,
                            "does not answer (" + cause.getClass().getSimpleName()
                                    + "). Check the URL and the network.");
        }
    }

    private Request request(Call call, URI url, boolean raw) {
        Request request = http.newRequest(url)
                .method(call.method())
                .timeout(TIME_TO_ANSWER.toMillis(), TimeUnit.MILLISECONDS)
                .idleTimeout(TIME_TO_ANSWER.toMillis(), TimeUnit.MILLISECONDS)
                .accept("application/json")
                .headers(headers -> {
                    String token = call.token();
                    if (token != null) {
                        headers.put(
                                "Authorization",
                                "Token "
                                        + (raw
                                                ? token
                                                : Base64.getEncoder()
                                                        .encodeToString(token.getBytes(StandardCharsets.UTF_8))));
                    }
                    headers.put("X-Request-ID", UUID.randomUUID().toString());
                    headers.put("X-Correlation-ID", UUID.randomUUID().toString());
                    call.routing().forEach(headers::put);
                });
        return call.body() == null
                ? request
                : request.body(
                        new StringRequestContent("application/json", call.body().toString(), StandardCharsets.UTF_8));
    }
}
