package dev.evac.gateway.ocpi.sender;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.location.LocationLevel;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PushesTest extends SenderTestBase {
    @BeforeEach
    void publish() {
        start();
        receive(location("A"));
    }

    @Test
    void inShadowModeThereIsOneTariffAndNothingIsSentTwice() {
        post("A", false, 0.5);
        push();
        assertThat(calls).containsExactly("PUT /tariffs/ZZ/EVC/T", "PUT /locations/ZZ/EVC/A");
        assertThat(pricesAt(now)).containsExactly(0.5);

        start();
        receive(location("A"));
        post("A", false, 0.5);
        push();
        assertThat(calls).isEmpty();
    }

    @Test
    void aSurchargeEndsByItselfOrAtOnceAndNeedsNoChangeOfTheLocation() {
        surcharge();
        assertThat(calls).containsExactly("PUT /tariffs/ZZ/EVC/T", "PUT /tariffs/ZZ/EVC/T-s");
        assertThat(pricesAt(now + 59_999)).containsExactly(0.7);
        assertThat(pricesAt(now + 60_000)).containsExactly(0.5);

        now += 5000;
        post("A", true, 0.7);
        push();
        assertThat(calls).isEmpty();
        now += 15_000;
        post("A", true, 0.7);
        push();
        assertThat(pricesAt(now + 59_999)).containsExactly(0.7);

        now += 1000;
        post("A", true, 0.5);
        push();
        assertThat(calls).containsExactly("PUT /tariffs/ZZ/EVC/T-s", "PUT /tariffs/ZZ/EVC/T");
        assertThat(pricesAt(now - 1)).containsExactly(0.7);
        assertThat(pricesAt(now)).containsExactly(0.5);
    }

    @Test
    void wheneverEvacDiesNoTwoTariffsAreValidAndAMinuteLaterTheNormalOneIs() {
        surcharge();
        Random random = new Random(7);
        afterCall = () -> {
            IntStream.range(0, 12)
                    .forEach(step -> assertThat(pricesAt(now + step * 5000L)).hasSizeLessThan(2));
            assertThat(pricesAt(now + 60_000)).containsExactly(0.5);
        };
        refuses = call -> random.nextInt(4) == 0;
        double price = 0.7;
        int whole = 0;
        for (int step = 0; step < 400; step++) {
            now += 1 + random.nextInt(30_000);
            if (random.nextInt(10) == 0) {
                start();
            }
            price = random.nextInt(3) == 0 ? List.of(0.5, 0.5, 0.6, 0.7).get(random.nextInt(4)) : price;
            post("A", true, price);
            if (push()) {
                assertThat(pricesAt(now)).containsExactly(price);
                whole++;
            }
        }
        assertThat(whole).isBetween(150, 350);
    }

    @Test
    void aPartnerThatRefusesSurchargesIsNotKeptFromTheNormalTariff() {
        surcharge();
        refuses = call -> call.endsWith("-s");
        for (int renewal = 0; renewal < 4; renewal++) {
            now += 20_000;
            post("A", true, 0.7);
            assertThat(push()).isFalse();
        }
        assertThat(pricesAt(now)).containsExactly(0.5);
    }

    @Test
    void aLocationThatBecomesPrivateIsWithdrawnAndOneThatAlwaysWasIsNeverSent() {
        surcharge();
        receive(location("A").put("publish", false).put("name", "home"));
        receive(location("B").put("publish", false));
        push();

        assertThat(calls)
                .containsExactly("PUT /locations/ZZ/EVC/A", "DELETE /tariffs/ZZ/EVC/T-s", "DELETE /tariffs/ZZ/EVC/T");
        JsonNode left = held.get("/locations/ZZ/EVC/A");
        assertThat(left.path("publish").asBoolean()).isFalse();
        assertThat(left.findValuesAsText("status")).containsExactly("REMOVED", "REMOVED");
        assertThat(left.toString()).doesNotContain("home", "evac-");
    }

    @Test
    void aLocationThatHasHadMoreEvsesThanItMayHaveIsStillPublished() {
        for (String batch : List.of("old", "new")) {
            ObjectNode location = location("A");
            IntStream.range(0, 300)
                    .forEach(number -> location.withArrayProperty("evses")
                            .addObject()
                            .put("uid", batch + number)
                            .put("status", "AVAILABLE"));
            receive(location);
            push();
        }

        assertThat(held.get("/locations/ZZ/EVC/A").findValuesAsText("status"))
                .hasSize(LocationLevel.MOST_PARTS)
                .filteredOn("AVAILABLE"::equals)
                .hasSize(302);
    }

    @Test
    void aCopyThatComesBackIsNoLocation() {
        push();
        start();
        receive(held.get("/locations/ZZ/EVC/A").deepCopy());
        push();

        assertThat(mirror.all()).map(MirroredLocation::key).containsExactly("NL*EXA*A");
        assertThat(calls).isEmpty();
    }

    @Test
    void underThePartnersOwnPartyOnlyTheTariffIdsAreSet() {
        owner = new OcpiParty("NL", "EXA");
        start();
        push();
        assertThat(calls)
                .containsExactly(
                        "PUT /tariffs/NL/EXA/T", "PATCH /locations/NL/EXA/A/A1/1", "PATCH /locations/NL/EXA/A/A2/1");
        assertThat(held.get("/locations/NL/EXA/A/A1/1").fieldNames())
                .toIterable()
                .containsExactly("tariff_ids", "last_updated");

        receive(location("A").put("name", "renamed"));
        push();
        assertThat(calls).isEmpty();
    }

    @Test
    void anIndexIsNotPublishedAndTheOperatorHearsOfWhatIsLeftOut() {
        money = new Tariff(PriceUnit.INDEX, null, 0);
        start();
        push();
        assertThat(held).isEmpty();
        assertThat(warnings).singleElement().asString().contains("No OCPI Tariff");

        money = new Tariff(PriceUnit.KWH, "EUR", 0);
        terms = terms.withTariff(
                new ChargingTariff(
                        "t", "UTC", 0.4, List.of(), null, 0, new IdleFee(0.1, 15, false, null), null, 0, false),
                null);
        start();
        receive(location("B"));
        push();
        assertThat(pricesAt(now)).containsExactly(0.4);
        assertThat(warnings).hasSize(2).last().asString().contains("only in words", "15 minutes after");
    }

    @Test
    void aChangeOfPriceGoesFirstAndAFailureRests() {
        PushQueue queue = new PushQueue(() -> now);
        Stream.of("a", "b", "c").forEach(source -> queue.add(source, false));
        queue.add("c", true);
        assertThat(queue.take()).contains("c");
        queue.add("c", true);
        assertThat(queue.take()).contains("a");

        queue.succeeded("c");
        queue.failed("a", true);
        queue.wake();
        assertThat(queue.take()).isEmpty();
        now += 1000;
        queue.wake();
        assertThat(Stream.generate(queue::take).limit(4).flatMap(Optional::stream))
                .containsExactly("c", "b", "a");
    }

    private void surcharge() {
        post("A", true, 0.5);
        push();
        assertThat(pricesAt(now)).containsExactly(0.5);
        now += 1000;
        post("A", true, 0.7);
        push();
    }
}
