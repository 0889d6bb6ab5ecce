package dev.evac.model.run;

import dev.evac.model.fault.RunFailedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A fixed number of threads that map a list, keeping its order. With one thread, the caller does the work. */
public final class Workers implements AutoCloseable {
    private final @Nullable ExecutorService pool;

    private final int threads;

    public Workers(int threads) {
        this.threads = threads;
        pool = threads == 1
                ? null
                : Executors.newFixedThreadPool(threads, task -> {
                    Thread thread = new Thread(task, "evac-direct");
                    thread.setDaemon(true);
                    return thread;
                });
    }

    int threads() {
        return threads;
    }

    /** Runs {@code work} once on each thread, and returns when all are done. */
    void onEach(Runnable work) {
        map(Collections.nCopies(threads, work), each -> {
            each.run();
            return each;
        });
    }

    /** Applies {@code work} to every item, and throws what the first failing one threw. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        if (pool == null) {
            return items.stream().map(work).toList();
        }
        List<Future<R>> futures = new ArrayList<>();
        for (T item : items) {
            futures.add(pool.submit(() -> work.apply(item)));
        }
        List<R> results = new ArrayList<>();
        try {
            for (Future<R> future : futures) {
                results.add(future.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("The run was interrupted.", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
        return results;
    }

    @Override
    public void close() {
        if (pool != null) {
            pool.shutdownNow();
        }
    }
}
