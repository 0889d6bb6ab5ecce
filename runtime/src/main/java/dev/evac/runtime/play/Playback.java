package dev.evac.runtime.play;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.progress.Progress;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.ListenerSettings;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import dev.evac.sink.duckdb.DatabaseFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;

/** A live service of its own, which a log is played through. It stops with the job. */
public final class Playback {
    /** The sender waits for Kafka after this many events, so that none outlasts the producer's short time-outs. */
    private static final int BATCH = 2000;

    /** How far it may be ahead of the workers. The page and the progress are then near the truth. */
    private static final long MOST_WAITING = 40_000;

    /** What a play did. {@code seconds} runs from its first report until DuckDB had its last row. */
    public record Finished(long from, long to, PlayedLog.Sent sent, double seconds) {}

    private final Job job;
    private final PlaySettings settings;
    private final PlayedLog log;
    private final PlayClock clock;
    private final LiveService service;
    private final List<CompletableFuture<?>> unconfirmed = new ArrayList<>();

    public Playback(Job job, Survey survey, PlaySettings settings, Clock wall, Consumer<String> notes) {
        this.job = job;
        this.settings = settings;
        log = new PlayedLog(survey, settings.prices(), wall.millis(), job::warn);
        clock = new PlayClock(log.from(), settings.speed());
        service = new LiveService(
                job,
                new ServiceSettings(
                        settings.data(),
                        null,
                        log.prices(),
                        ListenerSettings.toWatch(settings.port()),
                        settings.deployment()),
                clock.withZone(ZoneOffset.UTC),
                notes);
        service.play(new LiveService.Played(log.roster(), wall));
    }

    /** Returns the page's URL. */
    public String start() {
        settings.deployment().clients().cluster().ifPresent(cluster -> {
            try (PlayCluster given = new PlayCluster(cluster)) {
                given.requireUnused();
            }
        });
        return service.start();
    }

    /** Returns when every row is stored. */
    public Finished run(Progress progress) {
        LiveService.Parts parts = service.parts();
        long startedAt = System.nanoTime();
        try (PlayCluster cluster = new PlayCluster(parts.cluster());
                Progress.Task task = progress.start("Playing", (log.to() - log.from()) / Times.HOUR)) {
            clock.start();
            PlayedLog.Sent sent = log.send(
                    parts.dispatcher(),
                    parts.reader(),
                    settings.pricesShown(),
                    time -> {
                        task.advance(time / Times.HOUR - clock.millis() / Times.HOUR);
                        clock.passTo(time, service::check);
                    },
                    sending -> {
                        unconfirmed.add(sending);
                        if (unconfirmed.size() == BATCH || sending.isCompletedExceptionally()) {
                            catchUp(cluster, MOST_WAITING);
                        }
                    });
            catchUp(cluster, 0);
            service.storeAll();
            markFinished();
            return new Finished(log.from(), log.to(), sent, (double) (System.nanoTime() - startedAt) / 1e9);
        }
    }

    /** Throws if the process has been told to stop, or the worker has died. */
    public void check() {
        service.check();
    }

    private void markFinished() {
        try {
            Files.delete(settings.data().resolve(DatabaseFiles.UNFINISHED));
        } catch (IOException e) {
            throw new RunFailedException("Cannot write to " + settings.data() + " (" + e + "). Check its rights.", e);
        }
    }

    private void catchUp(PlayCluster cluster, long mostWaiting) {
        try {
            job.await(Dispatcher.all(unconfirmed));
        } catch (ExecutionException e) {
            throw new RunFailedException(
                    "Kafka did not take a report (" + e.getCause()
                            + "). Check the brokers, and play again into a new folder.",
                    e);
        }
        unconfirmed.clear();
        cluster.awaitWorkers(mostWaiting, service::check);
    }
}
