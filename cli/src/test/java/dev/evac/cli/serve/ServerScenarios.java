package dev.evac.cli.serve;

import static dev.evac.cli.serve.Site.KW_PER_AMP;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What befalls chargers whose server is evac, each thing at a site of its own. A car that is alone gets the limit less
 * the other places' fallbacks, or all that its charger can give.
 */
final class ServerScenarios {
    final Site arrivals;
    final Site lost;
    final Site late;
    final Site slow;
    final Site clocks;
    final Site offline;
    final Site ignoring;
    final Site cut;

    ServerScenarios(NodeScript script) {
        arrivals = Site.ac(script, "arrivals", 36)
                .with("1.6", "current")
                .with("2.0.1", "current")
                .with("1.6", "register", "'absoluteOnly': true", 2);
        lost = Site.dc(script, "lost", 60).with("1.6", "power").with("2.0.1", "register");
        late = Site.dc(script, "late", 60).with("2.0.1", "power").with("1.6", "register");
        slow = Site.dc(script, "slow", 60)
                .with("1.6", "power", "'obeysAfterSeconds': 30", 35)
                .with("2.0.1", "power");
        // Each of these has only one of the two ends of a lease to go by.
        clocks = Site.dc(script, "clocks", 60)
                .with("1.6", "register", "'hoursAhead': -3, 'countsFromReceipt': true", 2)
                .with("2.0.1", "power", "'hoursAhead': 2, 'ignoresValidTo': true", 2);
        offline = Site.dc(script, "offline", 50)
                .with("2.0.1", "power", "'absoluteOnly': true", 2)
                .with("1.6", "power");
        ignoring = Site.dc(script, "ignoring", 90)
                .with("1.6", "power")
                .with("2.0.1", "power")
                .with("1.6", "power");
        cut = Site.dc(script, "cut", 60).with("1.6", "power").with("2.0.1", "power");
    }

    List<Site> sites() {
        return List.of(arrivals, lost, late, slow, clocks, offline, ignoring, cut);
    }

    void carsComeAndGo() {
        arrivals.arrive(0);
        arrivals.awaitDraws(24 * KW_PER_AMP, 0, 0);
        arrivals.arrive(1, 2);
        arrivals.awaitDraws(12 * KW_PER_AMP, 12 * KW_PER_AMP, 12 * KW_PER_AMP);
        arrivals.leave(0);
        arrivals.awaitDraws(0, 15 * KW_PER_AMP, 15 * KW_PER_AMP);
    }

    /** The charger obeys a lease that evac never hears it take. */
    void aReplyIsLost() {
        lost.tell(0, "mishap", "'mishap': {'lost': true}");
        shareAfterTheFirstCar(lost);
        assertThat(lost.chargers().get(0).path("mishaps").asInt()).isOne();
    }

    /** The call that would lower the first car takes longer than evac waits for an answer. */
    void aReplyIsLate() {
        late.arrive(0);
        late.awaitDraws(50, 0);
        late.tell(0, "mishap", "'mishap': {'lateSeconds': 33}");
        late.arrive(1);
        late.awaitDraws(30, 30);
        assertThat(late.chargers().get(0).path("mishaps").asInt()).isOne();
    }

    /** The second car comes while the first has yet to rise, so its meter shows less than it is about to draw. */
    void aChargerIsSlow() {
        slow.arrive(0);
        slow.await("a lease", all -> replies(all.get(0)).contains(50_000));
        slow.arrive(1);
        slow.awaitDraws(30, 30);
        assertThat(slow.chargers().get(0).path("highestWatts").asInt()).isEqualTo(50_000);
    }

    void clocksAreWrong() {
        shareAfterTheFirstCar(clocks);
    }

    void aChargerGoesOffline(Served evac) {
        offline.arrive(0);
        offline.awaitDraws(45, 0);
        // A lease whose answer went down with the socket would count for a minute longer.
        evac.await(
                "the answer",
                () -> evac.json("GET", "/v1/limits?connection=offline", "")
                        .at("/limits/0/accepted")
                        .asBoolean());
        offline.disconnect(0);
        offline.arrive(1);
        offline.awaitDraws(Site.DC_FALLBACK_KW, 45);
        offline.connect(0, evac);
        offline.awaitDraws(25, 25);
    }

    void aChargerIgnoresItsProfile() {
        ignoring.arrive(0, 1);
        ignoring.awaitDraws(42.5, 42.5, 0);
        ignoring.arrive(2);
        ignoring.awaitDraws(30, 30, 30);
        assertLoweredByOneReply(ignoring, 20, () -> {
            ignoring.holdTo(null);
            ignoring.tell(2, "ignore", "");
            ignoring.tell(2, "read", "");
            ignoring.awaitDraws(20, 20, 50);
            ignoring.holdTo(90.0);
        });
    }

    void theLimitIsCut(Served evac) {
        shareAfterTheFirstCar(cut);
        assertLoweredByOneReply(cut, 18, () -> {
            evac.json("POST", "/v1/telemetry", "[{'id': 'c', 'type': 'grid_limit', 'connection': 'cut', 'kw': 36}]");
            cut.awaitDraws(18, 18);
            cut.holdTo(36.0);
        });
    }

    private static void shareAfterTheFirstCar(Site site) {
        site.arrive(0);
        site.awaitDraws(50, 0);
        site.arrive(1);
        site.awaitDraws(30, 30);
    }

    /** The meters are silent meanwhile, so evac has no reading but one that {@code trouble} sends. */
    private static void assertLoweredByOneReply(Site site, int kw, Runnable trouble) {
        site.tell("readings", "'on': false");
        site.await(
                "the last readings",
                all -> all.stream().allMatch(each -> each.path("unsent").asInt() == 0));
        List<JsonNode> before = site.chargers();
        trouble.run();
        List<JsonNode> after = site.chargers();
        site.tell("readings", "'on': true");

        IntStream.of(0, 1).forEach(charger -> {
            List<Integer> all = replies(after.get(charger));
            int first = replies(before.get(charger)).size();
            // One renewal of the old limit may already have been on its way.
            boolean renewed = all.get(first).equals(all.get(first - 1));
            assertThat(all.get(renewed ? first + 1 : first)).as(site::history).isLessThanOrEqualTo(1000 * kw);
        });
    }

    private static List<Integer> replies(JsonNode charger) {
        return charger.path("replies").valueStream().map(JsonNode::asInt).toList();
    }
}
