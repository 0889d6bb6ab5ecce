package dev.evac.cli.study;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.cluster.DatabaseOptions;
import dev.evac.cli.input.TimeFlags;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.planning.report.ReviewReport;
import dev.evac.planning.report.ReviewTables;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.ReviewSettings;
import dev.evac.planning.review.ReviewSource;
import java.net.URL;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac review}: what a live service's shadow prices come to. */
@Command(
        name = "review",
        description = "Sum up a live service: its shadow surcharges, what was at stake, and the verdict of a pilot.",
        footer = "  evac review evac-data --time-zone Europe/London")
public final class ReviewCommand extends Subcommand implements Runnable {
    /** Any URL, so that none is taken for a path and shown with its password. */
    private static final Pattern URL = Pattern.compile("(?i)jdbc:|://|password=");

    @Parameters(
            paramLabel = "DATA",
            description =
                    "The data folder of serve or play, its evac.duckdb, or a URL such as jdbc:postgresql://localhost/evac.")
    private String data = "";

    @Option(
            names = "--from",
            paramLabel = "DATE",
            description = "Start with this day or moment: 2024-03-01 or 2024-03-01T06:00.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "DATE", description = "End after this day, or at this moment.")
    private @Nullable String to;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description = "The zone of those dates and of the report, such as Europe/London. Default: UTC.")
    private @Nullable String timeZone;

    @Option(names = "--pilot-name", paramLabel = "NAME", description = "The pilot to report on. Default: the latest.")
    private @Nullable String pilot;

    @Mixin
    private DatabaseOptions database;

    @Mixin
    private ResultOptions results;

    @Override
    public void run() {
        ZoneId zone = requireNonNullElse(TimeFlags.zone(timeZone), ZoneOffset.UTC);
        ReviewSettings settings = new ReviewSettings(TimeFlags.from(from, zone), TimeFlags.to(to, zone), zone, pilot);
        Destination destination = results.newDestination();
        ReviewSource source =
                URL.matcher(data).find() ? ReviewSource.of(database.login(data)) : ReviewSource.of(Path.of(data));
        Review review = Review.run(source, settings);
        destination.writeReport(() -> ReviewReport.html(review));
        Optional<Path> csv = destination.writeCsv("review-stations.csv", () -> ReviewTables.stations(review));
        if (results.json()) {
            ObjectNode document = ReviewOutput.json(review).put("report", Objects.toString(destination.report(), null));
            csv.map(Path::toString).ifPresent(document.putArray("csv")::add);
            Json.print(document, out());
        } else {
            ReviewOutput.print(review, out());
            csv.ifPresent(file -> {
                out().println("Report:  " + destination.report());
                out().println("CSV:     " + file);
            });
        }
    }
}
