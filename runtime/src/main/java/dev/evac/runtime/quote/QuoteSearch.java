package dev.evac.runtime.quote;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.progress.Progress;
import dev.evac.model.row.Booking;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Result;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.BrokerAddressFile;
import dev.evac.schemas.client.Cluster;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.query.RowFilter;
import dev.evac.sink.query.StoredResults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A search for one quote. DuckDB has the older rows, and Kafka the newest, so it reads whichever of them there are.
 *
 * @param data the folder of a service that is running or stopped
 */
public record QuoteSearch(String quote, Path data, ClientSettings clients) {
    private static final String FILE_LAGS =
            "That file can be 10 s behind Kafka. If the service was killed, start it and ask again; if it runs on your own cluster, pass the cluster's options.";

    /** Fails if the quote is nowhere. */
    public QuoteHistory run(Clock clock, Progress progress) {
        Optional<Cluster> cluster = clients.cluster().or(() -> BrokerAddressFile.running(data));
        Path file = data.resolve(DatabaseFiles.LIVE);
        if (cluster.isEmpty() && !Files.exists(file)) {
            throw new BadInputException("There is no " + file
                    + ". Pass the --data of `evac serve`, or its --bootstrap-servers and --schema-registry.");
        }
        QuoteHistory history = new QuoteHistory(quote);
        if (Files.exists(file)) {
            try {
                readStored(file, history);
            } catch (RunFailedException e) {
                if (cluster.isEmpty()) {
                    throw e;
                }
                progress.warn(e.getMessage() + " Only Kafka is searched.");
            }
        }
        if (cluster.isPresent() && (history.offers().isEmpty() || mayChange(history.outcome()))) {
            try (Job job = new Job(progress::note)) {
                new TopicRows(job, cluster.get(), clients.registry()).read(history, clock.millis());
            }
        }
        if (history.offers().isEmpty()) {
            throw unknown(cluster, file);
        }
        if (cluster.isEmpty() && history.outcome() == null) {
            progress.warn("Only " + file + " was read, so an acceptance or a session may be missing. " + FILE_LAGS);
        }
        return history;
    }

    private void readStored(Path file, QuoteHistory history) {
        try (StoredResults stored = StoredResults.open(file)) {
            stored.each(QuotedOffer.class, RowFilter.of("quote = ?", quote), "rank", history::take);
            stored.each(Booking.class, RowFilter.of("quote = ?", quote), "changed_at", history::take);
            // A session that corrects the app's report keeps that outcome's key, whether or not it names the quote.
            stored.each(Outcome.class, RowFilter.of("? IN (quote, driver)", quote), "left_at", history::take);
        }
    }

    private static boolean mayChange(@Nullable Outcome outcome) {
        return outcome == null || outcome.inferred() || (outcome.result() == Result.SERVED && outcome.kwh() == null);
    }

    private BadInputException unknown(Optional<Cluster> cluster, Path file) {
        String where = Stream.concat(
                        Stream.of(file).filter(Files::exists).map(Path::toString),
                        cluster.stream().map(one -> "Kafka at " + one))
                .collect(Collectors.joining(" or "));
        return new BadInputException("There is no quote " + quote + " in " + where
                + ". Check the id. A quote that its zone did not answer in time is not recorded, nor is one of the demo."
                + (cluster.isPresent() ? "" : " " + FILE_LAGS));
    }
}
