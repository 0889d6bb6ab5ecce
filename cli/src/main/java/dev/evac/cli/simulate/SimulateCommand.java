package dev.evac.cli.simulate;

import dev.evac.cli.compare.CompareOptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.compare.DriverOptions;
import dev.evac.cli.compare.Sweep;
import dev.evac.cli.compare.Variant;
import dev.evac.cli.input.SurveyFlags;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.PipelineOptions;
import dev.evac.model.demand.Profile;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.DemandHeld;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.survey.Survey;
import dev.evac.schemas.avro.Names;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code evac simulate}: policies side by side on one scenario. */
@Command(name = "simulate", description = "Compare policies on a scenario; by default, on the paper's network.")
public final class SimulateCommand implements Runnable {
    /** How the grid's slots are shared between stations. */
    enum Slots {
        EVEN,
        ALLOCATED
    }

    private static final String LIST_FLAGS = "list";

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SCENARIO.toml", description = "See examples/paper.toml.")
    private @Nullable Path file;

    @Option(
            names = "--stations",
            paramLabel = "FILE",
            description = "With --rate: simulate a station list instead of a scenario.")
    private @Nullable Path list;

    @Mixin
    private ScenarioOptions load;

    @Option(names = "--slots", paramLabel = "even|allocated", description = "Shared out evenly, or as in the scenario.")
    private @Nullable Slots slots;

    @Option(
            names = "--held",
            description = "Also find the highest steady demand that each policy holds within the target.")
    private boolean findsHeld;

    @Mixin
    private CompareOptions options;

    @Mixin
    private DriverOptions drivers;

    @Mixin
    private PipelineOptions pipeline;

    @Mixin(name = LIST_FLAGS)
    private SurveyFlags listFlags;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = load.apply(scenario(err));
        scenario.outages().stream()
                .filter(outage -> outage.from() >= scenario.demand().end())
                .forEach(outage -> Text.warn(
                        "an outage of " + outage.station()
                                + " starts after the run ends. Lower its from_hour, or raise --hours.",
                        err));
        List<Variant> variants = variants(scenario);
        Destination destination = options.newDestination();
        Comparison comparison = Comparison.run(variants, options.seeds(scenario.seed(), 1), destination, pipeline, err);
        SimulationOutput output = new SimulationOutput(
                scenario,
                comparison,
                findsHeld ? demandHeld(scenario, comparison, err) : Map.of(),
                file == null && list == null);
        destination.writeReport(output::html);
        if (options.json()) {
            Json.print(destination.putFiles(output.json()), out);
        } else {
            output.print(out);
            destination.printFiles(out);
        }
    }

    private Scenario scenario(PrintWriter err) {
        if (list == null) {
            warnOfListFlags(err);
            return Scenario.of(ScenarioOptions.textOf(file));
        }
        Double rate = load.rate();
        if (file != null || rate == null) {
            throw new BadInputException(
                    "--stations takes the place of a scenario, and needs a demand level. Name no scenario, and add --rate: new drivers an hour, at all stations together.");
        }
        Survey survey = Survey.ofList(list, listFlags.options());
        survey.warnings().forEach(warning -> Text.warn(warning, err));
        return ListScenario.of(
                String.valueOf(list.getFileName()), survey, Require.positive("--rate", rate, Profile.MOST_PER_HOUR));
    }

    private void warnOfListFlags(PrintWriter err) {
        for (OptionSpec option :
                Objects.requireNonNull(spec.mixins().get(LIST_FLAGS)).options()) {
            if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                Text.warn(option.longestName() + " is ignored without --stations. A scenario has its own values.", err);
            }
        }
    }

    private List<Variant> variants(Scenario scenario) {
        List<Variant> variants = new ArrayList<>();
        boolean showsBoth = scenario.comparesEvenSlots() && slots == null && !options.namesPolicies();
        if (showsBoth) {
            variants.add(variant(scenario, Policies.FLAT, Slots.EVEN, true));
        }
        for (String policy : options.policies(scenario.policies())) {
            Slots sharing = Objects.requireNonNullElse(slots, Slots.ALLOCATED);
            variants.add(variant(
                    scenario, policy, sharing, sharing == Slots.EVEN || (showsBoth && policy.equals(Policies.FLAT))));
        }
        return variants;
    }

    private Variant variant(Scenario scenario, String policy, Slots sharing, boolean namesSlots) {
        Study study = sharing == Slots.EVEN ? scenario.withEvenSlots() : scenario.study();
        return new Variant(
                namesSlots ? policy + ", " + Names.symbol(sharing) + " slots" : policy,
                Names.symbol(sharing),
                drivers.apply(options.applyTheta(study)).withPolicy(policy));
    }

    private Map<String, Optional<Estimate>> demandHeld(Scenario scenario, Comparison comparison, PrintWriter err) {
        record Search(Comparison.Entry entry, long seed) {}
        double target = scenario.study().network().strictestTarget();
        List<Search> searches = comparison.entries().stream()
                .flatMap(entry -> comparison.seeds().stream().map(seed -> new Search(entry, seed)))
                .toList();
        List<OptionalDouble> rates = Sweep.map(
                searches,
                search -> DemandHeld.find(search.entry().variant().study(), scenario.demand(), target, search.seed()),
                pipeline.threads(),
                "Demand held",
                err);
        Map<String, Optional<Estimate>> held = new HashMap<>();
        int seeds = comparison.seeds().size();
        for (int first = 0; first < searches.size(); first += seeds) {
            held.put(searches.get(first).entry().run(), Estimate.of(rates.subList(first, first + seeds)));
        }
        return held;
    }
}
