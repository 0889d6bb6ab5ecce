package dev.evac.gateway.webhook;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.link.SeldomWarnings;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Posts one receiver's messages, and tells the operator how that goes. */
public final class WebhookSender implements WebhookOutbox.Listener, AutoCloseable {
    private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(15);

    /** It follows no redirect, which would send bills to an address that the administrator has not named. */
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIME_TO_ANSWER)
            .build();

    private final WebhookOutbox outbox;
    private final Dispatcher dispatcher;
    private final MeterRegistry meters;
    private final SeldomWarnings warnings;
    private final Gauge waiting;
    private volatile WebhookReceiver receiver;

    public WebhookSender(
            WebhookReceiver receiver, Dispatcher dispatcher, MeterRegistry meters, Consumer<String> warnings) {
        this.receiver = receiver;
        this.dispatcher = dispatcher;
        this.meters = meters;
        this.warnings = new SeldomWarnings(warnings);
        outbox = new WebhookOutbox(this::post, RepeatingTask::millis, this);
        waiting = Gauge.builder("evac.webhook.waiting.seconds", outbox::longestWaitSeconds)
                .description("How long this gateway has held the oldest message that a receiver has not taken")
                .tag("receiver", receiver.name())
                .register(meters);
        Stream.of("delivered", "failed", "given_up").forEach(this::counter);
    }

    public WebhookReceiver receiver() {
        return receiver;
    }

    public WebhookOutbox outbox() {
        return outbox;
    }

    /** Takes the receiver's line as it now stands in the file. */
    public void use(WebhookReceiver edited) {
        if (!edited.equals(receiver)) {
            receiver = edited;
            warnings.reset();
            outbox.resume();
        }
    }

    @Override
    public void tried(boolean delivered) {
        counter(delivered ? "delivered" : "failed").increment();
    }

    @Override
    public void failing(String cause) {
        warnSeldom(
                "is failing (" + cause + ")",
                ". Its messages wait in Kafka. Check it, and its line in the --webhooks file.");
    }

    @Override
    public void gaveUp(WebhookMessage message, String cause) {
        counter("given_up").increment();
        dispatcher.reject(
                "webhook",
                "webhook_refused",
                "Receiver " + receiver + " would not take " + message.id() + ", " + message.subject() + " (" + cause
                        + "). It is not sent again.");
        warnSeldom("refuses messages (" + cause + ")", ", which are not sent again. The table rejects names each.");
    }

    @Override
    public void close() {
        outbox.clear();
        meters.remove(waiting);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Those stages only pass an end on.
    private CompletableFuture<WebhookOutbox.Reply> post(WebhookMessage message) {
        CompletableFuture<HttpResponse<Void>> exchange = client.sendAsync(
                receiver.request(message.id(), message.body(), dispatcher.now()),
                HttpResponse.BodyHandlers.discarding());
        // A request's own time-out would not cover an answer whose body never ends.
        CompletableFuture<WebhookOutbox.Reply> reply = new CompletableFuture<WebhookOutbox.Reply>()
                .completeOnTimeout(
                        new WebhookOutbox.Reply(0, "no answer in " + TIME_TO_ANSWER.toSeconds() + " s", 0),
                        TIME_TO_ANSWER.toMillis(),
                        TimeUnit.MILLISECONDS);
        exchange.whenComplete(
                (response, failure) -> reply.complete(response == null ? failed(failure) : answered(response)));
        reply.whenComplete((answer, failure) -> exchange.cancel(true));
        return reply;
    }

    /** An exception's message may quote the URL. */
    private static WebhookOutbox.Reply failed(Throwable failure) {
        return new WebhookOutbox.Reply(
                0,
                Objects.requireNonNullElse(failure.getCause(), failure)
                        .getClass()
                        .getSimpleName(),
                0);
    }

    private WebhookOutbox.Reply answered(HttpResponse<?> response) {
        int status = response.statusCode();
        String cause = "HTTP " + status
                + (status / 100 == 3 ? ", and evac follows no redirect" : "")
                + (status == 410 ? ", so it gets nothing more until its line changes or evac restarts" : "");
        long usual = status == 429 ? Times.SECOND : 0;
        return new WebhookOutbox.Reply(
                status,
                cause,
                response.headers()
                        .firstValue("Retry-After")
                        .map(after -> millisIn(after, usual))
                        .orElse(usual));
    }

    private long millisIn(String retryAfter, long usual) {
        try {
            return retryAfter.matches("\\d{1,9}")
                    ? Long.parseLong(retryAfter) * Times.SECOND
                    : ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant()
                                    .toEpochMilli()
                            - dispatcher.now();
        } catch (DateTimeParseException e) {
            return usual;
        }
    }

    private void warnSeldom(String trouble, String remedy) {
        warnings.warn(trouble, "The webhook receiver " + receiver + " " + trouble + remedy);
    }

    private Counter counter(String result) {
        return Counter.builder("evac.webhook.messages")
                .description("Tries that a receiver took or did not, and messages that were given up")
                .tags("receiver", receiver.name(), "result", result)
                .register(meters);
    }
}
