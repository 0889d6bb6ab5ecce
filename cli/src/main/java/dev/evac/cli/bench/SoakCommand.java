package dev.evac.cli.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.lab.soak.DiskUse;
import dev.evac.lab.soak.Soak;
import dev.evac.lab.soak.SoakLoad;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac bench soak}: the disk, heap and processor time of a live service, as days pass. */
@Command(
        name = "soak",
        description = "Measure the disk, heap and processor time of a live service, for each simulated day.",
        footer = "  evac bench soak --days 2")
final class SoakCommand extends Subcommand implements Runnable {
    private static final String LINE = "%6s %10s %8s %9s %9s %9s %9s %9s %9s %10s %8s%n";

    @Option(names = "--days", paramLabel = "N", description = "Simulated days, as fast as they go. Default: 10.")
    private @Nullable Integer days;

    @Option(
            names = "--minutes",
            paramLabel = "N",
            description =
                    "In place of days, run at real speed: N minutes to warm up, and N more that give the true rates.")
    private @Nullable Integer minutes;

    @Option(names = "--stations", paramLabel = "N", description = "Stations, of two chargers each. Default: 20.")
    private int stations = 20;

    @Option(
            names = "--town",
            paramLabel = "N",
            description = "Stations that are near each other. 1 scatters them. Default: 5.")
    private int town = 5;

    @Option(
            names = "--heartbeat",
            paramLabel = "SECONDS",
            description = "Between a charger's heartbeats, or 0 for none. Default: 120.")
    private int heartbeat = 120;

    @Option(
            names = "--sessions",
            paramLabel = "N",
            description = "Sessions a day at each charger, each after a quote. Default: 4.")
    private int sessions = 4;

    @Option(
            names = "--metered",
            paramLabel = "N",
            description = "Chargers under a grid limit, which report their power every 10 s. Default: 2.")
    private int metered = 2;

    @Option(names = "--keep-events", paramLabel = "DAYS", description = "As in serve. Default: keep them for good.")
    private @Nullable Integer keepEventDays;

    @Option(names = "--data", paramLabel = "DIR", description = "Keep the service's data in this new folder.")
    private @Nullable Path data;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        BenchCommand.requireNothingBefore(spec);
        if (minutes != null && (days != null || keepEventDays != null)) {
            throw new BadInputException(
                    "--minutes runs at real speed, so no day passes. Drop it, or drop --days and --keep-events.");
        }
        Soak soak = new Soak(
                new SoakLoad(stations, town, heartbeat, sessions, metered),
                minutes != null ? 2 : Objects.requireNonNullElse(days, 10),
                minutes,
                keepEventDays,
                data);
        List<Soak.Period> periods = soak.run(Clock.systemUTC(), terminal(), json ? period -> {} : this::print);
        if (json) {
            ObjectNode document = Json.object().put("minutes", minutes);
            ArrayNode list = document.putArray("periods");
            periods.forEach(period -> list.addObject()
                    .put("number", period.number())
                    .put("reports", period.reports())
                    .put("rejects", period.rejects())
                    .put("events_bytes", period.disk().events())
                    .put("readings_bytes", period.disk().readings())
                    .put("rows_bytes", period.disk().rows())
                    .put("latest_bytes", period.disk().latest())
                    .put("duckdb_bytes", period.disk().duckDb())
                    .put("heap_bytes", period.heapBytes())
                    .put("processor_seconds", period.processorSeconds())
                    .put("seconds", period.seconds()));
            Json.print(document, out());
        } else if (minutes != null) {
            printRates(periods.get(0), periods.get(1));
        } else {
            out().println(
                            "Simulated days fill Kafka's batches, so real ones take more disk and processor time. --minutes measures those.");
        }
    }

    /** A period can take minutes, so each line is printed as it comes. */
    private void print(Soak.Period period) {
        if (period.number() == 1) {
            out().println("Disk and heap are in MB at the end of each period, and times in seconds during it.");
            out().printf(
                            LINE,
                            minutes == null ? "Day" : "Period",
                            "Reports",
                            "Rejects",
                            "Events",
                            "Readings",
                            "Rows",
                            "Latest",
                            "DuckDB",
                            "Heap",
                            "Processor",
                            "Wall");
        }
        DiskUse disk = period.disk();
        out().printf(
                        LINE,
                        period.number(),
                        period.reports(),
                        period.rejects(),
                        megabytes(disk.events()),
                        megabytes(disk.readings()),
                        megabytes(disk.rows()),
                        megabytes(disk.latest()),
                        megabytes(disk.duckDb()),
                        megabytes(period.heapBytes()),
                        tenths(period.processorSeconds()),
                        tenths(period.seconds()));
        out().flush();
    }

    private void printRates(Soak.Period before, Soak.Period after) {
        double gigabytesPerDay = Times.toSeconds(Times.DAY) / after.seconds() / 1e9;
        out().printf(
                        Locale.ROOT,
                        "At the second period's rates: events %.1f GB a year, readings %.2f GB a day, rows %.2f GB a day, and %.3f cores.%n",
                        365
                                * gigabytesPerDay
                                * (double)
                                        (after.disk().events() - before.disk().events()),
                        gigabytesPerDay
                                * (double)
                                        (after.disk().readings() - before.disk().readings()),
                        gigabytesPerDay
                                * (double) (after.disk().rows() - before.disk().rows()),
                        after.processorSeconds() / after.seconds());
    }

    private static String megabytes(long bytes) {
        return tenths((double) bytes / 1e6);
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
