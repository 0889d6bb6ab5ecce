package dev.evac.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.state.Trip;
import dev.evac.model.state.TwinState;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final JavaClasses EVAC = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.evac");

    @ParameterizedTest
    @ValueSource(strings = {"producers", "streams", "sink", "gateway"})
    void aPartAroundKafkaUsesOnlyTheModelAndTheSchemas(String part) {
        noClasses()
                .that()
                .resideInAPackage("dev.evac." + part + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Stream.of("producers", "streams", "sink", "gateway", "cli")
                        .filter(other -> !other.equals(part))
                        .map(other -> "dev.evac." + other + "..")
                        .toArray(String[]::new))
                .check(EVAC);
    }

    @Test
    void theModelHasNoKafkaNoInputOrOutputAndNoWallClock() {
        noClasses()
                .that()
                .resideInAPackage("dev.evac.model..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "org.apache.avro..",
                        "java.io..",
                        "java.nio.file..",
                        "java.net..",
                        "java.sql..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(EVAC);
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "exp", "sin", "cos"})
    void theModelUsesNoFunctionWhoseLastDigitDependsOnTheJvm(String function) {
        noClasses()
                .that()
                .resideInAPackage("dev.evac.model..")
                .should()
                .callMethod(Math.class, function, double.class)
                .orShould()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(EVAC);
    }

    @Test
    void theControllerNeverReadsTheTwinOrItsDraws() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.evac.model.controller..",
                        "dev.evac.model.pricing..",
                        "dev.evac.model.rate..",
                        "dev.evac.model.routing..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.evac.model.twin..", "dev.evac.model.random..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Behaviour.class, TwinState.class, Trip.class)
                .check(EVAC);
    }

    @Test
    void modulesFormNoCycle() {
        slices().matching("dev.evac.(*)..").should().beFreeOfCycles().check(EVAC);
    }
}
