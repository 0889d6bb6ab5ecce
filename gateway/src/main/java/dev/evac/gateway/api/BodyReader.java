package dev.evac.gateway.api;

import dev.evac.gateway.access.HttpProblemException;
import dev.evac.model.time.Times;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Collects the bodies of requests as they arrive. One that stalls holds no thread, and little memory for long. */
public final class BodyReader {
    private static final int MOST_BODY_BYTES = 1 << 20;
    private static final int MOST_BUFFERED_BYTES = 32 << 20;
    private static final int SECONDS_TO_ARRIVE = 30;

    /** A body of this size always has room, so that stalled batches cannot keep quotes out. */
    private static final int SMALL_BODY_BYTES = 4096;

    private final Set<Arriving> arriving = ConcurrentHashMap.newKeySet();
    private final AtomicLong bufferedBytes = new AtomicLong();
    private final LongSupplier clock;
    private final Executor executor;

    BodyReader(LongSupplier clock, Executor executor) {
        this.clock = clock;
        this.executor = executor;
    }

    /** For a request in asynchronous mode. The future fails only with a {@link HttpProblemException}. */
    CompletableFuture<byte[]> read(HttpServletRequest request) {
        return read(request, 0);
    }

    /**
     * The same, but a body that is up to {@code spareBytes} too large is heard out and dropped. A client that is cut off
     * while it sends may never read the refusal.
     */
    public CompletableFuture<byte[]> read(HttpServletRequest request, int spareBytes) {
        if (request.getContentLengthLong() > MOST_BODY_BYTES + spareBytes) {
            return CompletableFuture.failedFuture(tooLarge());
        }
        try {
            Arriving body = new Arriving(request.getInputStream(), spareBytes);
            arriving.add(body);
            body.in.setReadListener(body);
            return body.whole;
        } catch (IOException e) {
            return CompletableFuture.failedFuture(cutShort());
        }
    }

    /** To be called a few times a second. */
    void endOverdue() {
        long now = clock.getAsLong();
        arriving.stream().filter(body -> now > body.dueAt).forEach(body -> executor.execute(() -> body.end(tooSlow())));
    }

    private final class Arriving implements ReadListener {
        private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
        private final long dueAt = clock.getAsLong() + SECONDS_TO_ARRIVE * Times.SECOND;
        private final ServletInputStream in;
        private final int spareBytes;
        private int arrived;

        /** Null once the body has ended, when its stream may already be another request's. */
        private @Nullable ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        Arriving(ServletInputStream in, int spareBytes) {
            this.in = in;
            this.spareBytes = spareBytes;
        }

        @Override
        public void onDataAvailable() throws IOException {
            HttpProblemException problem = takeAvailable();
            if (problem != null) {
                end(problem);
            }
        }

        @Override
        public void onAllDataRead() {
            end(isTooLarge() ? tooLarge() : null);
        }

        @Override
        public void onError(Throwable failure) {
            end(failure instanceof TimeoutException ? tooSlow() : cutShort());
        }

        private synchronized boolean isTooLarge() {
            return arrived > MOST_BODY_BYTES;
        }

        private synchronized @Nullable HttpProblemException takeAvailable() throws IOException {
            byte[] part = new byte[SMALL_BODY_BYTES];
            int length;
            while (bytes != null && in.isReady() && (length = in.read(part)) >= 0) {
                arrived += length;
                if (arrived > MOST_BODY_BYTES + spareBytes) {
                    return tooLarge();
                } else if (isTooLarge()) {
                    continue;
                }
                bytes.write(part, 0, length);
                long buffered = bufferedBytes.addAndGet(length);
                if (buffered > MOST_BUFFERED_BYTES && bytes.size() > SMALL_BODY_BYTES) {
                    return new HttpProblemException(
                                    503,
                                    "too_many_bodies",
                                    "Too many large bodies are arriving at once. Send it again.")
                            .withHeader("Retry-After", "2");
                }
            }
            return null;
        }

        private void end(@Nullable HttpProblemException problem) {
            ByteArrayOutputStream taken;
            synchronized (this) {
                taken = bytes;
                bytes = null;
            }
            if (taken == null) {
                return;
            }
            arriving.remove(this);
            bufferedBytes.addAndGet(-taken.size());
            if (problem == null) {
                whole.complete(taken.toByteArray());
            } else {
                whole.completeExceptionally(problem);
            }
        }
    }

    private static HttpProblemException tooLarge() {
        return new HttpProblemException(
                413, "too_large", "A body may have " + MOST_BODY_BYTES + " bytes. Send less at a time.");
    }

    private static HttpProblemException tooSlow() {
        return new HttpProblemException(
                408,
                "too_slow",
                "The body did not arrive within " + SECONDS_TO_ARRIVE + " s. Send it again, or less at a time.");
    }

    private static HttpProblemException cutShort() {
        return new HttpProblemException(400, "bad_request", "The request's body did not arrive whole. Send it again.");
    }
}
