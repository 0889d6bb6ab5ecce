package dev.evac.cli.serve;

import static dev.evac.cli.serve.Site.DC_FALLBACK_KW;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * evac as a relay, in front of a server that calls the chargers all the time and has profiles of its own. The script
 * finds fault if two calls overlap at a charger, an answer goes astray, or a car rises above the server's limit.
 */
final class RelayScenario {
    private static final int DEFAULT_ID = 1;
    private static final int TRANSACTION_ID = 2;

    private final Path folder;
    private final Site site;
    private final String upstream;

    RelayScenario(NodeScript script, Path folder) {
        this.folder = folder;
        upstream = "ws://127.0.0.1:" + script.run("{'do': 'upstream'}") + "/central";
        site = Site.dc(script, "relayed", 90)
                .with("1.6", "power")
                .with("2.0.1", "power")
                .with("1.6", "register");
    }

    void play() throws IOException {
        Files.writeString(folder.resolve("relayed.csv"), Site.COLUMNS + site.rows());
        try (Served evac = serve("on")) {
            site.connect(evac);
            keepsToTheLimitAndToTheServersProfiles();
        }
        // The server's profile for a transaction would outrank a fallback that is only a default.
        site.awaitDraws(DC_FALLBACK_KW, DC_FALLBACK_KW, DC_FALLBACK_KW);
        site.disconnect(2);
        site.holdTo(null);
        try (Served evac = serve("off")) {
            withdrawsItsOwnProfiles(evac);
        }
    }

    private void keepsToTheLimitAndToTheServersProfiles() {
        site.awaitFirstProfiles();
        limitFromUpstream(0, DEFAULT_ID, 12);
        site.arrive(0, 1, 2);
        site.awaitDraws(12, 30, 30);
        limitFromUpstream(1, TRANSACTION_ID, 20);
        site.awaitDraws(12, 20, 30);

        List<JsonNode> before = site.chargers();
        site.await("two more leases", all -> grew(before, all, 0) && grew(before, all, 1));
        site.awaitDraws(12, 20, 30);
    }

    private void withdrawsItsOwnProfiles(Served evac) {
        site.connect(0, evac);
        site.connect(1, evac);
        site.await(
                "only the server's profiles",
                all -> profiles(all.get(0)).equals(List.of(DEFAULT_ID))
                        && profiles(all.get(1)).equals(List.of(TRANSACTION_ID)));
        site.awaitDraws(12, 20, DC_FALLBACK_KW);
        assertThat(evac.awaitPrinted("Limits of evac's may remain on \\d chargers? \\((.*?)\\)"))
                .contains(site.id(2));
        evac.await("only the offline charger to remain", () -> remaining(evac).equals(List.of(site.id(2))));

        site.connect(2, evac);
        site.awaitDraws(12, 20, 50);
        evac.await("nothing to remain", () -> remaining(evac).isEmpty());
        assertThat(profiles(site.chargers().get(2))).isEmpty();
    }

    private void limitFromUpstream(int charger, int id, int kw) {
        assertThat(site.tell(charger, "upstreamLimit", "'id': %d, 'kw': %d".formatted(id, kw))
                        .asText())
                .isEqualTo("Accepted");
    }

    private Served serve(String control) throws IOException {
        return new Served(
                folder,
                "--load-control " + control + " " + LoadControlPeersTest.SHORT_LEASES,
                "--ocpp-upstream " + upstream + " --stations",
                folder.resolve("relayed.csv"),
                "--data",
                folder.resolve("relay"));
    }

    /** Whether a charger has since answered two profiles, and more calls of the server's than that. */
    private static boolean grew(List<JsonNode> before, List<JsonNode> after, int charger) {
        JsonNode then = before.get(charger);
        JsonNode now = after.get(charger);
        return now.path("replies").size() >= then.path("replies").size() + 2
                && now.path("upstreamCalls").asInt()
                        > then.path("upstreamCalls").asInt() + 2;
    }

    private static List<Integer> profiles(JsonNode charger) {
        return charger.path("profiles").valueStream().map(JsonNode::asInt).toList();
    }

    private static List<String> remaining(Served evac) {
        return evac.json("GET", "/v1/limits", "").path("remaining").findValuesAsText("charger");
    }
}
