package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SessionOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.pricing.Policies;
import dev.evac.planning.pilot.PilotLength;
import dev.evac.planning.report.PilotText;
import dev.evac.producers.survey.Survey;
import dev.evac.schemas.avro.SchemaNames;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac pilot}: how long a trial of pricing would have to run. */
@Command(
        name = "pilot",
        description = "Say from your session log how many weeks a randomised trial of pricing would take.",
        footer = "  evac pilot examples/sessions.csv --stations examples/stations.csv --effect 0.05")
public final class PilotCommand extends Subcommand implements Runnable {
    @Mixin
    private SessionOptions input;

    @Option(
            names = "--effect",
            paramLabel = "SHARE",
            description =
                    "The effect to be seen, such as 0.05 or 5%%. Without it, evac shows what each length can see.")
    private @Nullable String effect;

    @Option(
            names = {"--pilot-measure", "--measure"},
            paramLabel = "NAME",
            description = "What it is an effect on: sessions, kwh, takings, time_full or moved. Default: sessions.")
    private PilotMeasure measure = PilotMeasure.SESSIONS;

    @Option(
            names = "--pilot-block-hours",
            paramLabel = "N",
            description = "How long a zone's pricing stays on or off. Default: 12.")
    private int blockHours = PilotPlan.USUAL_BLOCK_HOURS;

    @Option(names = "--policy", paramLabel = "NAME", description = "The pricing policy. Default: dynamic.")
    private String policy = "dynamic";

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        Double sought = effect == null ? null : share(effect);
        String parsed = Policies.parse(policy);
        if (!Policies.setsPrices(parsed)) {
            throw new BadInputException(
                    "The policy " + parsed + " posts no surcharge, so there is nothing to try. Name another.");
        }
        Survey survey = input.read(null);
        survey.warnings().forEach(terminal()::warn);
        PilotLength length = PilotLength.of(survey, parsed, blockHours);
        OptionalInt weeks = sought == null ? OptionalInt.empty() : length.weeksFor(measure, sought);
        String finding = PilotText.length(length, measure, sought);
        if (json) {
            Json.print(document(length, sought, weeks).put("finding", finding), out());
            return;
        }
        Terminal.printWrapped(finding, out());
        if (length.metShare() > 0) {
            out().println();
            TextTable.print(PilotText.smallestEffects(length), out());
            out().println();
            Terminal.printWrapped(PilotText.room(length), out());
        }
        weeks.ifPresent(count -> out().println("To run it, give `evac serve` --pricing pilot --pilot-weeks " + count
                + " --pilot-measure " + SchemaNames.symbol(measure)
                + (blockHours == PilotPlan.USUAL_BLOCK_HOURS ? "" : " --pilot-block-hours " + blockHours)
                + (given(Stream.of("--policy")).isEmpty() ? "" : " --policy " + parsed)));
    }

    /** A fall is as easy to see as a rise. */
    private static Double share(String text) {
        Matcher number = Pattern.compile("[+-]?(\\d*\\.?\\d+)(%?)").matcher(text.strip());
        double share = number.matches()
                ? Double.parseDouble(number.group(1)) / (number.group(2).isEmpty() ? 1 : 100)
                : 0;
        if (share == 0 || share > 1) {
            throw new BadValueException("--effect", "must be a share above 0 and up to 1, such as 0.05 or 5%");
        }
        return share;
    }

    private ObjectNode document(PilotLength length, @Nullable Double sought, OptionalInt weeks) {
        ObjectNode document = Json.object()
                .put("measure", SchemaNames.symbol(measure))
                .put("effect", sought)
                .put("power", PilotLength.POWER)
                .put("weeks", weeks.isPresent() ? Integer.valueOf(weeks.getAsInt()) : null)
                .put("block_hours", blockHours)
                .put("log_weeks", length.weeks())
                .put("surcharges_met_per_session", length.metShare());
        ObjectNode smallest = document.putObject("smallest_effects");
        for (PilotMeasure each : PilotMeasure.values()) {
            ObjectNode byWeeks = smallest.putObject(SchemaNames.symbol(each));
            PilotText.LENGTHS.forEach(count -> Json.put(byWeeks, count.toString(), length.smallestEffect(each, count)));
        }
        return document;
    }
}
