package dev.evac.cli.study;

import dev.evac.model.fault.Require;
import dev.evac.model.settings.Range;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.tariff.LogTariffs;
import dev.evac.planning.tariff.TariffChange;
import dev.evac.planning.tariff.TariffSettings;
import dev.evac.producers.costs.CostReader;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.tariff.TariffReader;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that set a new tariff against today's. */
final class TariffOptions {
    /** One share, or two with a comma between them. */
    static final class Shares implements CommandLine.ITypeConverter<Range> {
        @Override
        public Range convert(String text) {
            DoubleSummaryStatistics ends = Stream.of(text.split(",", 2))
                    .mapToDouble(end -> new InvestCommand.Share().convert(end.strip()))
                    .summaryStatistics();
            if (ends.getMin() < 0 || ends.getMax() > 1) {
                throw new CommandLine.TypeConversionException(
                        "write a share from 0 to 1, such as 0.2, or a range such as 0.1,0.3");
            }
            return new Range(ends.getMin(), ends.getMax());
        }
    }

    /** Those that mean nothing without a new tariff. */
    static final List<String> OF_A_TRIAL =
            List.of("--costs", "--elasticity-range", "--shift-share", "--shift-hours", "--leave-share");

    @Option(
            names = "--tariffs",
            paramLabel = "FILE",
            description = "Set these tariffs against today's; start from examples/tariffs.toml.")
    private @Nullable Path proposed;

    @Option(
            names = "--today-tariffs",
            paramLabel = "FILE",
            description = "What drivers pay today. Default: the list's prices, or --price.")
    private @Nullable Path current;

    @Option(
            names = "--costs",
            paramLabel = "FILE",
            description = "With --tariffs, what electricity costs you. Default: the guesses in examples/costs.toml.")
    private @Nullable Path costs;

    @Option(
            names = "--elasticity-range",
            paramLabel = "LOW,HIGH",
            converter = Shares.class,
            description =
                    "Share who give up at twice the usual bill, under a new tariff. Default: --elasticity, or else 0,0.8.")
    private @Nullable Range elasticity;

    @Option(
            names = "--shift-share",
            paramLabel = "LOW[,HIGH]",
            converter = Shares.class,
            description = "Share who would come later for a lower price. Default: 0,0.3.")
    private Range shiftShare = TariffSettings.USUAL_SHIFT_SHARE;

    @Option(names = "--shift-hours", paramLabel = "HOURS", description = "How much later at most. Default: 3.")
    private double shiftHours = TariffSettings.USUAL_SHIFT_HOURS;

    @Option(
            names = "--leave-share",
            paramLabel = "LOW[,HIGH]",
            converter = Shares.class,
            description = "Share who leave rather than pay an idle fee. Default: 0,1.")
    private Range leaveShare = TariffSettings.USUAL_LEAVE_SHARE;

    boolean triesOne() {
        return proposed != null;
    }

    TariffChange change(Survey survey, Consumer<String> warnings) {
        return TariffChange.of(
                current == null ? null : TariffReader.read(current),
                proposed == null ? null : TariffReader.read(proposed),
                survey,
                warnings);
    }

    /** Null without a new tariff. An elasticity that is given takes the place of the usual range. */
    @Nullable
    TariffSettings settings(TariffChange change, DriverChanges drivers) {
        LogTariffs next = change.proposed();
        Double given = drivers.elasticity();
        if (next == null) {
            return null;
        }
        return new TariffSettings(
                CostReader.read(costs, next.zone(), next.currency()),
                elasticity != null
                        ? elasticity
                        : given == null
                                ? TariffSettings.USUAL_ELASTICITY
                                : new Range(Require.between("--elasticity", given, 0, 10), given),
                shiftShare,
                shiftHours,
                leaveShare);
    }
}
