package dev.evac.gateway.webhook;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.OutboundHttp;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.link.SeldomWarnings;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.Result;
import org.eclipse.jetty.client.StringRequestContent;
import org.eclipse.jetty.util.component.LifeCycle;

/** Posts one receiver's messages, and tells the operator how that goes. */
public final class WebhookSender implements WebhookOutbox.Listener, AutoCloseable {
    private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(15);

    private final HttpClient client = OutboundHttp.start("webhook-client");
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
        LifeCycle.stop(client);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Those stages only pass an end on.
    private CompletableFuture<WebhookOutbox.Reply> post(WebhookMessage message) {
        WebhookReceiver to = receiver;
        Request request = client.POST(to.url())
                .timeout(TIME_TO_ANSWER.toMillis(), TimeUnit.MILLISECONDS)
                .headers(headers -> to.headers(message.id(), message.body(), dispatcher.now())
                        .forEach(headers::put))
                .body(new StringRequestContent("application/json", message.body(), StandardCharsets.UTF_8));
        CompletableFuture<WebhookOutbox.Reply> reply = new CompletableFuture<>();
        reply.whenComplete((answer, cancelled) -> {
            if (cancelled != null) {
                request.abort(cancelled);
            }
        });
        request.send(result -> reply.complete(replyOf(result)));
        return reply;
    }

    private WebhookOutbox.Reply replyOf(Result result) {
        Throwable failure = result.getResponseFailure();
        if (failure != null) {
            // Its message may quote the URL.
            return new WebhookOutbox.Reply(
                    0,
                    failure instanceof TimeoutException
                            ? "no answer in " + TIME_TO_ANSWER.toSeconds() + " s"
                            : failure.getClass().getSimpleName(),
                    0);
        }
        int status = result.getResponse().getStatus();
        String cause = "HTTP " + status
                + (status / 100 == 3 ? ", and evac follows no redirect" : "")
                + (status == 410 ? ", so it gets nothing more until its line changes or evac restarts" : "");
        String retryAfter = result.getResponse().getHeaders().get("Retry-After");
        return new WebhookOutbox.Reply(
                status, cause, OutboundHttp.retryAfter(retryAfter, dispatcher.now(), status == 429 ? Times.SECOND : 0));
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
