package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.pricing.Policies;
import dev.evac.model.text.Text;
import dev.evac.planning.invest.Aim;
import dev.evac.planning.invest.InvestSettings;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.report.InvestReport;
import dev.evac.planning.report.InvestTables;
import dev.evac.planning.tariff.LogTariffs;
import dev.evac.producers.costs.CostReader;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.survey.StationListWriter;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.tariff.TariffBook;
import dev.evac.producers.tariff.TariffReader;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac invest}: what to build for a budget. */
@Command(
        name = "invest",
        description = "Plan what to build, where and when, for a budget, and see whether it pays.",
        footer = "  evac invest examples/sessions.csv --stations examples/stations.csv --budget 400000")
public final class InvestCommand extends Subcommand implements Runnable {
    private static final String LIST = "planned-stations.csv";

    /** Takes 400000 and £400,000. A point before three digits could mean either, and is refused. */
    static final class Money implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("-?\\p{Sc}?(\\d+|\\d{1,3}([,_]\\d{3})+)(\\.\\d\\d?|[eE]\\d+)?")) {
                throw new CommandLine.TypeConversionException("write an amount in full, such as 400000");
            }
            return Double.valueOf(text.replaceAll("[\\p{Sc},_]", ""));
        }
    }

    /** Takes 0.4 and 40%. */
    static final class Share implements CommandLine.ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("-?\\d*\\.?\\d+%?")) {
                throw new CommandLine.TypeConversionException("write a share with a point, such as 0.4, or 40%");
            }
            return new BigDecimal(text.replace("%", ""))
                    .movePointLeft(text.endsWith("%") ? 2 : 0)
                    .doubleValue();
        }
    }

    @Mixin
    private SessionOptions input;

    @Option(
            names = "--budget",
            required = true,
            paramLabel = "MONEY",
            converter = Money.class,
            description = "The most that may be spent in all, such as 400000.")
    private double budget;

    @Option(
            names = "--costs",
            paramLabel = "FILE",
            description = "Your costs; start from examples/costs.toml. Default: the guesses there.")
    private @Nullable Path costs;

    @Option(
            names = "--tariffs",
            paramLabel = "FILE",
            description = "What drivers pay, in place of the list's prices; start from examples/tariffs.toml.")
    private @Nullable Path tariffFile;

    @Option(
            names = "--growth",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "How much traffic grows in a year. Default: 0.4, a guess.")
    private double growth = InvestSettings.USUAL_GROWTH;

    @Option(names = "--years", paramLabel = "N", description = "The horizon. Default: 5, a guess.")
    private int years = InvestSettings.USUAL_YEARS;

    @Option(
            names = "--discount",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "The discount rate. Default: 0.08, a guess.")
    private double discount = InvestSettings.USUAL_DISCOUNT;

    @Option(
            names = "--aim",
            paramLabel = "npv|drivers",
            description =
                    "The highest net present value (default), or the most drivers until stations are within their target.")
    private Aim aim = Aim.NPV;

    @Mixin
    private RecentOption recent;

    @Option(
            names = "--policy",
            paramLabel = "NAME",
            description = "The policy under which the network runs. Default: flat.")
    private String policy = Policies.FLAT;

    @Mixin
    private DriverOptions drivers;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same drivers. Default: 1.")
    private long seed = 1;

    @Mixin
    private ResultOptions results;

    @Override
    public void run() {
        Set<String> guesses = new LinkedHashSet<>(List.of("growth", "years", "discount", "price"));
        guesses.removeIf(name -> !given(Stream.of("--" + name)).isEmpty());
        InvestSettings asked = new InvestSettings(
                budget, growth, years, discount, aim, policy, drivers.changes(), seed, guesses, null);
        TariffBook book = tariffFile == null ? null : TariffReader.read(tariffFile);
        Destination destination = results.newDestination();
        Survey survey = input.read(destination.place("skipped-rows.csv"));
        LogTariffs tariffs = book == null ? null : new LogTariffs(book, survey, survey.tariff(), terminal()::warn);
        InvestSettings settings = asked.with(tariffs);
        CostSheet sheet = tariffs == null
                ? CostReader.read(costs, survey.counts().zone(), input.currency(survey))
                : CostReader.read(costs, tariffs.zone(), tariffs.currency());
        survey.warnings().forEach(terminal()::warn);
        Path list = destination.file(LIST);
        InvestmentPlan plan =
                InvestmentPlan.run(recent.today(survey), sheet, settings, Destination.unstoredRunner(terminal()));

        destination.writeReport(() -> InvestReport.html(plan, input.fileNames()));
        List<Path> tables = Stream.of(
                        destination.writeCsv("plan.csv", () -> InvestTables.steps(plan)),
                        destination.writeCsv("plan-years.csv", () -> InvestTables.years(plan)))
                .flatMap(Optional::stream)
                .toList();
        if (list != null) {
            StationListWriter.write(plan.listAfter(), list);
        }
        if (results.json()) {
            ObjectNode document = InvestOutput.json(plan)
                    .put("report", Objects.toString(destination.report(), null))
                    .put("station_list", Objects.toString(list, null));
            tables.stream().map(Path::toString).forEach(document.putArray("csv")::add);
            Json.print(document, out());
            return;
        }
        InvestOutput.print(plan, out());
        if (list != null) {
            out().println("Report:   " + destination.report());
            tables.forEach(file -> out().println("CSV:      " + file));
            out().println("Stations: " + list
                    + (plan.guesses().contains("grid_kw")
                            ? " (with guessed sizes as grid_kw; correct them before you plan from it)"
                            : ""));
            if (!plan.steps().isEmpty()) {
                out().println("To check year " + years + "'s gain of "
                        + Text.fixed(plan.gainIn(years).drivers(), 0)
                        + " drivers, replay the same files and drivers with:");
                out().println("  --compare " + list + " --demand "
                        + Text.plain(plan.years().get(years - 1).traffic()) + " --policy " + settings.policy());
            }
        }
    }
}
