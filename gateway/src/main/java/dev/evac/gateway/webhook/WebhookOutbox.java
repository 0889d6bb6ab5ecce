package dev.evac.gateway.webhook;

import dev.evac.gateway.link.OutboundHttp;
import dev.evac.model.time.Times;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.LongSupplier;

/**
 * The messages that one receiver is owed, and when each is tried.
 *
 * <p>Each station has a line, of which only the first message is ever under way. A line that fails waits, and the others
 * go on. When several have failed with no success between, the receiver is <em>down</em>, and gets one try a second in
 * all. Nothing is given up for want of a receiver: only a message that it refuses, or that it fails for an hour while it
 * takes others of that kind.
 */
public final class WebhookOutbox {
    static final int MOST_MESSAGES = 10_000;
    private static final int MOST_UNDER_WAY = 8;
    private static final int LINES_TO_BE_DOWN = 4;
    private static final int FAILURES_TO_WARN = 3;
    private static final int FAILURES_TO_GIVE_UP = 10;
    private static final long LONGEST_PAUSE = 10 * Times.MINUTE;

    /**
     * What came of a try.
     *
     * @param status 0 if there was no answer
     * @param cause for the operator, with nothing of the URL
     * @param pauseMillis for how long the receiver has asked to be left alone
     */
    record Reply(int status, String cause, long pauseMillis) {}

    /** Hears what the operator should know. */
    interface Listener {
        void tried(boolean delivered);

        void failing(String cause);

        void gaveUp(WebhookMessage message, String cause);
    }

    private record Waiting(WebhookMessage message, long since, Runnable done) {}

    private static final class Line {
        final Deque<Waiting> messages = new ArrayDeque<>();
        long dueAt;
        int failures;

        /** The tries that failed although the receiver had taken another message of the kind since the try before. */
        int failuresAlone;

        long firstFailedAloneAt;
        long takenAtLastFailure;
    }

    private final Function<WebhookMessage, CompletableFuture<Reply>> post;
    private final LongSupplier millis;
    private final Listener listener;
    private final Map<String, Line> lines = new HashMap<>();
    private final Queue<Line> idle = new PriorityQueue<>(Comparator.comparingLong(line -> line.dueAt));
    private final Map<Line, CompletableFuture<Reply>> underWay = new HashMap<>();
    private final Set<Line> failedSinceSuccess = new HashSet<>();
    private final Map<WebhookKind, Long> taken = new EnumMap<>(WebhookKind.class);
    private long pausedUntil = Long.MIN_VALUE;
    private int size;

    /** {@code millis} is a clock that never goes back. */
    WebhookOutbox(Function<WebhookMessage, CompletableFuture<Reply>> post, LongSupplier millis, Listener listener) {
        this.post = post;
        this.millis = millis;
        this.listener = listener;
    }

    public synchronized boolean hasRoom() {
        return size < MOST_MESSAGES;
    }

    /** {@code done} runs, on any thread, once the message is owed no more. */
    public synchronized void add(WebhookMessage message, Runnable done) {
        Line line = lines.computeIfAbsent(message.station(), station -> new Line());
        line.messages.add(new Waiting(message, millis.getAsLong(), done));
        size++;
        if (line.messages.size() == 1) {
            line.dueAt = millis.getAsLong();
            idle.add(line);
        }
    }

    /** Starts the tries that are due. */
    @SuppressWarnings("FutureReturnValueIgnored") // A reply is never a failure, unless clear() has cancelled it.
    public synchronized void send() {
        long now = millis.getAsLong();
        while (now >= pausedUntil
                && underWay.size() < (isDown() ? 1 : MOST_UNDER_WAY)
                && !idle.isEmpty()
                && idle.element().dueAt <= now) {
            Line line = idle.remove();
            WebhookMessage message = line.messages.element().message();
            if (message.obsolete().getAsBoolean()) {
                finishFirst(line, now);
            } else {
                CompletableFuture<Reply> reply = post.apply(message);
                underWay.put(line, reply);
                reply.thenAccept(answer -> replied(line, answer));
            }
        }
    }

    /** Frees the room of obsolete messages, which a line that is stuck would otherwise fill. */
    public synchronized void sweep() {
        for (Line line : lines.values()) {
            Iterator<Waiting> waiting = line.messages.iterator();
            // The first may be under way.
            waiting.next();
            while (waiting.hasNext()) {
                Waiting next = waiting.next();
                if (next.message().obsolete().getAsBoolean()) {
                    waiting.remove();
                    size--;
                    next.done().run();
                }
            }
        }
    }

    /** Forgets every message, and leaves it owed. */
    public synchronized void clear() {
        List<CompletableFuture<Reply>> abandoned = List.copyOf(underWay.values());
        underWay.clear();
        lines.clear();
        idle.clear();
        failedSinceSuccess.clear();
        size = 0;
        abandoned.forEach(reply -> reply.cancel(true));
    }

    /** Tries everything again at once, as is right for a new address or secret. */
    synchronized void resume() {
        pausedUntil = Long.MIN_VALUE;
        // Equal keys keep the heap in order.
        idle.forEach(line -> line.dueAt = Long.MIN_VALUE);
    }

    synchronized double longestWaitSeconds() {
        long now = millis.getAsLong();
        return Times.toSeconds(now
                - lines.values().stream()
                        .mapToLong(line -> line.messages.element().since())
                        .min()
                        .orElse(now));
    }

    private boolean isDown() {
        return failedSinceSuccess.size() >= LINES_TO_BE_DOWN;
    }

    private synchronized void replied(Line line, Reply reply) {
        if (underWay.remove(line) == null) {
            return;
        }
        long now = millis.getAsLong();
        WebhookMessage message = line.messages.element().message();
        listener.tried(reply.status() / 100 == 2);
        if (reply.status() / 100 == 2) {
            taken.merge(message.kind(), 1L, Long::sum);
            failedSinceSuccess.clear();
            finishFirst(line, now);
        } else if (reply.status() == 422 || failsAloneForGood(line, message.kind(), now)) {
            listener.gaveUp(message, reply.cause());
            finishFirst(line, now);
        } else {
            retry(line, reply, now);
        }
        send();
    }

    private boolean failsAloneForGood(Line line, WebhookKind kind, long now) {
        long takenByNow = taken.getOrDefault(kind, 0L);
        if (line.failures > 0 && takenByNow > line.takenAtLastFailure && line.failuresAlone++ == 0) {
            line.firstFailedAloneAt = now;
        }
        line.takenAtLastFailure = takenByNow;
        return line.failuresAlone >= FAILURES_TO_GIVE_UP && now - line.firstFailedAloneAt >= Times.HOUR;
    }

    private void retry(Line line, Reply reply, long now) {
        long wait = OutboundHttp.backOff(line.failures++);
        line.dueAt = now + wait - ThreadLocalRandom.current().nextLong(wait / 4);
        idle.add(line);
        failedSinceSuccess.add(line);
        long pause = Math.max(isDown() ? Times.SECOND : 0, Math.min(reply.pauseMillis(), LONGEST_PAUSE));
        pausedUntil = reply.status() == 410 ? Times.NEVER : Math.max(pausedUntil, now + pause);
        if (line.failures >= FAILURES_TO_WARN || isDown() || reply.status() == 410) {
            listener.failing(reply.cause());
        }
    }

    private void finishFirst(Line line, long now) {
        Waiting first = line.messages.remove();
        size--;
        first.done().run();
        failedSinceSuccess.remove(line);
        line.failures = 0;
        line.failuresAlone = 0;
        line.dueAt = now;
        if (line.messages.isEmpty()) {
            lines.remove(first.message().station());
        } else {
            idle.add(line);
        }
    }
}
