package dev.evac.model.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.event.Event;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.Booking;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.StationStatus;
import dev.evac.model.time.Times;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivePilotTest {
    private static final long BLOCK = 2 * Times.HOUR;
    private static final PilotPlan PLAN = new PilotPlan("first", Town.START, 2, 2, PilotMeasure.SESSIONS);

    /** In the first week, the first block is on, the second off, and so on. */
    private static final List<Boolean> DRAWS =
            IntStream.range(0, 84).mapToObj(pair -> pair % 2 == 0).toList();

    private final Town town = new Town("pilot", true);

    LivePilotTest() {
        town.send(new Event.Pilot(PLAN, DRAWS));
    }

    @Test
    void everyHourOfTheWeekIsOnAsOftenAsOffAndTheDrawsDifferByZoneAndSeed() {
        PilotPlan plan = new PilotPlan("long", Town.START, 8, 12, PilotMeasure.SESSIONS);
        List<Boolean> draws = plan.draw(1, "z");

        for (int hour = 0; hour < Times.HOURS_PER_WEEK; hour++) {
            long first = plan.start() + hour * Times.HOUR;
            assertThat(IntStream.range(0, 8).filter(week -> plan.isOn(plan.blockAt(first + week * Times.WEEK), draws)))
                    .hasSize(4);
        }
        assertThat(draws)
                .isEqualTo(plan.draw(1, "z"))
                .isNotEqualTo(plan.draw(2, "z"))
                .isNotEqualTo(plan.draw(1, "y"));
    }

    @Test
    void anOffBlockPostsTheNormalPriceAndStillRecordsTheShadowPrice() {
        town.fill();
        double raised = town.status("a").price();
        pass(BLOCK);

        assertThat(raised).isGreaterThan(Town.NORMAL);
        assertThat(town.status("a"))
                .extracting(StationStatus::pricing, StationStatus::price, StationStatus::shadowPrice)
                .containsExactly(false, Town.NORMAL, raised);
        pass(BLOCK);
        assertThat(town.status("a").price()).isEqualTo(raised);
        assertThat(town.all(PilotBlock.class))
                .extracting(PilotBlock::blockStart, PilotBlock::pricing, PilotBlock::followed, PilotBlock::ended)
                .containsExactly(
                        tuple(Town.START, true, true, false),
                        tuple(Town.START, true, true, true),
                        tuple(Town.START + BLOCK, false, true, false),
                        tuple(Town.START + BLOCK, false, true, true),
                        tuple(Town.START + 2 * BLOCK, true, true, false));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.64", "2, 0.5"})
    void aLockHoldsAcrossASwitchEitherWay(int blocks, double locked) {
        pass(blocks * BLOCK - 5 * Times.MINUTE);
        town.start("a1", "first");
        town.accept("q", "a", locked);
        pass(10 * Times.MINUTE);
        town.start("a2", "booked", town.now, "q", 1.0);
        town.end("a2", "booked");

        assertThat(town.status("a").pricing()).isEqualTo(blocks == 2);
        assertThat(town.all(Outcome.class))
                .singleElement()
                .extracting(Outcome::price)
                .isEqualTo(locked);
    }

    @Test
    void turningPricingOffEndsSurchargesAndLocksAndItsBlocksDoNotCount() {
        town.fill();
        town.accept("q", "a", 0.64);
        town.send(new Event.Adjust(null, "pricing", "off"));

        assertThat(town.status("a").price()).isEqualTo(Town.NORMAL);
        assertThat(town.all(Booking.class)).last().extracting(Booking::price).isEqualTo(Town.NORMAL);
        pass(BLOCK);
        town.send(new Event.Adjust(null, "pricing", null));
        pass(2 * BLOCK);
        assertThat(followed()).containsExactly(false, false, true);
    }

    @Test
    void blocksInWhichEvacWasDownDoNotCount() {
        pass(BLOCK + Times.HOUR);
        town.pass(2 * BLOCK);
        pass(2 * BLOCK);

        assertThat(followed()).containsExactly(true, false, false, false, true);
    }

    @Test
    void theSameNameChangesNothingAndAnotherGivesThePilotUp() {
        town.send(new Event.Pilot(
                new PilotPlan("first", Town.START, 2, 2, PilotMeasure.TAKINGS), Collections.nCopies(84, false)));
        assertThat(town.status("a"))
                .extracting(StationStatus::pilot, StationStatus::pricing)
                .containsExactly(PLAN, true);

        PilotPlan second = new PilotPlan("second", Town.START + Times.WINDOW, 2, 2, PilotMeasure.KWH);
        town.send(new Event.Pilot(second, DRAWS));
        assertThat(town.status("a"))
                .extracting(StationStatus::pilot, StationStatus::pricing)
                .containsExactly(second, false);
        assertThat(town.all(PilotBlock.class))
                .last()
                .extracting(PilotBlock::pilot, PilotBlock::followed)
                .containsExactly("first", false);
    }

    @Test
    void afterItsEndAZoneIsInShadowMode() {
        town.pass(2 * Times.WEEK);
        town.fill();
        pass(BLOCK);

        assertThat(followed()).hasSize(PLAN.blocks());
        assertThat(town.status("a").shadowPrice()).isGreaterThan(Town.NORMAL);
        assertThat(town.all(PriceChange.class)).extracting(PriceChange::price).containsOnly(Town.NORMAL);
    }

    private void pass(long millis) {
        for (long left = millis; left > 0; left -= Times.WINDOW) {
            town.pass(Math.min(left, Times.WINDOW));
        }
    }

    private List<Boolean> followed() {
        return town.all(PilotBlock.class).stream()
                .filter(PilotBlock::ended)
                .map(PilotBlock::followed)
                .toList();
    }
}
