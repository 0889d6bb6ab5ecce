package dev.evac.model.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.event.Event;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.state.UseState;
import dev.evac.model.time.Times;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The list says 30 minutes and 20 kWh, and the town's sessions end with 10.5 kWh. */
class LearnedUseTest {
    private final Town town = new Town("on", true);
    private int sessions;

    @Test
    void theStayAndEnergyFollowTheSessionsAndSoDoesTheThreshold() {
        double before = listing().thresholdPerHour();
        charge(5, 10);
        // The list counts for five sessions.
        assertThat(listing().meanStayMinutes()).isCloseTo(20, withinPercentage(3));

        charge(195, 10);
        assertThat(listing().meanStayMinutes()).isCloseTo(10.5, withinPercentage(3.1));
        assertThat(listing().meanKwh()).isCloseTo(10.7, withinPercentage(3.1));
        assertThat(town.status("a").thresholdPerHour())
                .isCloseTo(before * 30 / listing().meanStayMinutes(), withinPercentage(1e-6));
        assertThat(town.all(ListedStation.class)).hasSizeLessThan(40);
    }

    @Test
    void theSameListKeepsWhatWasLearnedAndNoLearningGivesTheListsFiguresBack() {
        charge(20, 10);
        ListedStation learned = listing();
        town.send(Town.install("a", 52, Town.NORMAL, 2));
        assertThat(listing()).isSameAs(learned);

        town.send(new Event.Adjust(null, "learn_sessions", "0"));
        charge(5, 10);
        assertThat(listing())
                .extracting(ListedStation::meanStayMinutes, ListedStation::meanKwh)
                .containsExactly(30.0, 20.0);
    }

    @Test
    void aForgottenCarCountsForTwentyMeanStaysAndAGuessedEndForNothing() {
        town.send(history(1000));
        charge(1, 10_000);
        assertThat(listing().meanStayMinutes()).isCloseTo(24 + 19 * 24 / 200.0, within(1e-9));

        ListedStation learned = listing();
        town.start("a1", "never ends");
        town.pass(Times.MINUTE);
        town.report("a1", PlaceStatus.FREE);
        town.pass(Times.HOUR);
        assertThat(town.all(Outcome.class)).last().extracting(Outcome::inferred).isEqualTo(true);
        assertThat(((UseState) town.records.values().stream()
                                .filter(UseState.class::isInstance)
                                .findFirst()
                                .orElseThrow())
                        .meanStayHours())
                .isCloseTo(learned.meanStayMinutes() / 60, within(1e-9));
    }

    @Test
    void aHistoryGivesTheStayTheEnergyAndTheRateOfEachHour() {
        town.send(history(1000));

        assertThat(listing())
                .extracting(ListedStation::meanStayMinutes, ListedStation::meanKwh)
                .containsExactly(24.0, 11.0);
        assertThat(town.status("a").ratePerHour()).isCloseTo(3, withinPercentage(5));
        town.pass(12 * Times.HOUR);
        // Twenty sessions took ten mean hours. Since then none came in sixteen more, and a night's hour is half as
        // busy.
        assertThat(town.status("a").ratePerHour()).isCloseTo(0.5 * 20 / (10 + 16), withinPercentage(5));
    }

    @Test
    void aHistoryThatSaysNothingNewIsPassedOver() {
        charge(20, 10);
        ListedStation own = listing();
        town.send(history(20));
        assertThat(listing()).isSameAs(own);

        town.send(history(21));
        assertThat(listing().meanStayMinutes()).isEqualTo(24);
        charge(21, 10);
        ListedStation later = listing();
        town.send(history(21));
        assertThat(listing()).isSameAs(later);
        assertThat(later.meanStayMinutes()).isCloseTo(17, withinPercentage(3));
    }

    /** Three sessions an hour from 06:00 to 18:00, and one at night. */
    private static Event.History history(int sessions) {
        List<Double> arrivals = IntStream.range(0, Times.HOURS_PER_WEEK)
                .mapToObj(hour -> hour % 24 >= 6 && hour % 24 < 18 ? 60.0 : 20.0)
                .toList();
        return new Event.History(
                "a", sessions, 0.4, 10.0, 11.0, arrivals, Collections.nCopies(Times.HOURS_PER_WEEK, 20.0));
    }

    private void charge(int count, int minutes) {
        for (int i = 0; i < count; i++) {
            String session = "s" + sessions++;
            town.start("a1", session);
            town.pass(minutes * Times.MINUTE);
            town.end("a1", session);
        }
    }

    private ListedStation listing() {
        return town.all(ListedStation.class).stream()
                .filter(row -> row.station().equals("a"))
                .reduce((first, second) -> second)
                .orElseThrow();
    }
}
