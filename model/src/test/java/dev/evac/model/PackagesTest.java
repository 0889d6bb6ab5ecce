package dev.evac.model;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.evac.model.network.Terms;
import dev.evac.model.pricing.StationView;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.Trip;
import dev.evac.model.state.TwinState;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackagesTest {
    private static final String ROOT = "dev.evac.model.";
    private static final JavaClasses MODEL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.evac.model");

    /** Each package, and those that it may use besides {@code api}. */
    private static final String MAY_USE = """
            allocation: chain fault network settings
            api:
            balance: event fault live network power row state time
            billing: event network time
            census: chain demand network time
            chain: fault network
            controller: chain network pricing rate routing row settings state time
            demand: event fault network random time zoning
            digest: random row
            engine: balance controller digest event fault live network routing row settings state time twin
            event: fault network pilot settings time
            fault:
            live: billing controller event fault network pilot pricing random routing row settings state time
            network: fault time
            pilot: fault random time
            power: event network time
            pricing: chain fault network settings
            progress:
            random:
            rate: state time
            routing: network pricing settings zoning
            row: billing fault network pilot settings
            run: demand digest engine event fault network row settings
            settings: fault network time
            state: billing event network pilot routing row settings
            tally: power row time
            text: run
            time:
            tuning: demand fault network pricing run settings
            twin: billing controller event network power random routing row settings state time
            upgrade: network run tally
            zoning: fault network settings
            """;

    private static final String[] CONTROLLER = packages("controller", "pricing", "rate", "routing");

    @Test
    void eachPackageIsListedAndUsesOnlyThePackagesThatAreListedForIt() {
        Map<String, List<String>> allowed = MAY_USE.lines()
                .map(line -> List.of(line.split(":? |:")))
                .collect(Collectors.toMap(names -> names.get(0), names -> names));

        assertThat(MODEL.stream().map(PackagesTest::packageOf)).hasSameElementsAs(allowed.keySet());
        for (JavaClass type : MODEL) {
            assertThat(type.getDirectDependenciesFromSelf())
                    .filteredOn(use -> use.getTargetClass().getPackageName().startsWith(ROOT))
                    .filteredOn(use -> !packageOf(use.getTargetClass()).equals("api"))
                    .filteredOn(use -> !allowed.get(packageOf(type)).contains(packageOf(use.getTargetClass())))
                    .isEmpty();
        }
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(MODEL);
    }

    @Test
    void theModelHasNoKafkaAndNoInputOrOutput() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "org.apache.avro..",
                        "java.io..",
                        "java.nio.file..",
                        "java.net..",
                        "java.sql..")
                .check(MODEL);
    }

    @Test
    void theModelHasNoWallClock() {
        assertThat(calls())
                .noneMatch(call ->
                        call.matches("java\\.lang\\.System\\.(currentTimeMillis|nanoTime)|java\\.time\\.\\w+\\.now"))
                .noneMatch(call -> call.startsWith(Clock.class.getName()));
    }

    @Test
    void theModelUsesNoFunctionWhoseLastDigitDependsOnTheJvm() {
        assertThat(calls())
                .contains("java.lang.StrictMath.log")
                .noneMatch(call ->
                        call.matches("java\\.lang\\.Math\\.(log.*|exp.*|pow|a?(sin|cos|tan)[h2]?|cbrt|hypot|random)"));
    }

    @Test
    void theControllerNeverReadsTheTwinOrItsDraws() {
        noClasses()
                .that()
                .resideInAnyPackage(CONTROLLER)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("twin", "random"))
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Behaviour.class, TwinState.class, Trip.class)
                .check(MODEL);
    }

    @Test
    void theControllerGoesByItsRulesAndNotByTheKindOfZone() {
        noClasses()
                .that()
                .resideInAnyPackage(CONTROLLER)
                .should()
                .callMethod(ZoneSettings.class, "simulation")
                .check(MODEL);
    }

    /** {@link StationView} has a default for views that users write. */
    @Test
    void theEngineTakesTheNormalPriceOnlyFromASchedule() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("network", "allocation", "tuning"))
                .and()
                .doNotBelongToAnyOf(StationView.class)
                .should()
                .callMethod(Terms.class, "normalPrice")
                .check(MODEL);
    }

    static Class<?>[] rows() {
        return Row.class.getPermittedSubclasses();
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aRowIsBuiltInOnePlaceThatNamesEveryArgument(Class<?> row) throws IOException {
        List<JavaConstructorCall> calls = MODEL.get(row).getConstructorCallsToSelf().stream()
                .filter(call -> !call.getOriginOwner().isEquivalentTo(row))
                .toList();

        // An outcome or a load is simulated or live, and a result is a zone's or one station's part of it.
        assertThat(calls)
                .hasSize(
                        List.of(Outcome.class, ConnectionWindow.class, ZoneResult.class)
                                        .contains(row)
                                ? 2
                                : 1);
        for (JavaConstructorCall call : calls) {
            Path source = Path.of(
                    System.getProperty("evac.root"),
                    "model/src/main/java",
                    call.getOriginOwner().getName().replace('.', '/') + ".java");
            String arguments = Arrays.stream(row.getRecordComponents())
                    .limit(call.getTarget().getRawParameterTypes().size())
                    .map(RecordComponent::getName)
                    .collect(Collectors.joining("= \\*/[^;]*?/\\* ", "\\s*/\\* ", "= \\*/"));
            assertThat(Files.readString(source)).containsPattern("new " + row.getSimpleName() + "\\(" + arguments);
        }
    }

    private static List<String> calls() {
        return MODEL.stream()
                .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                .map(call -> call.getTargetOwner().getName() + "." + call.getName())
                .distinct()
                .toList();
    }

    private static String packageOf(JavaClass type) {
        return type.getPackageName().replace(ROOT, "");
    }

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> ROOT + name + "..").toArray(String[]::new);
    }
}
