package dev.evac.gateway.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A message's id is its station's letters and a number. */
class WebhookOutboxTest implements WebhookOutbox.Listener {
    private final List<String> tries = new ArrayList<>();
    private final List<String> done = new ArrayList<>();
    private final List<String> givenUp = new ArrayList<>();
    private final Deque<Runnable> replies = new ArrayDeque<>();
    private final Set<String> obsolete = new HashSet<>();
    private ToIntFunction<String> status = id -> 200;
    private long pause;
    private long now;
    private int warnings;
    private final WebhookOutbox outbox = new WebhookOutbox(this::post, () -> now, this);

    @Test
    void aStationWaitsForItsFirstMessageAndTheOthersDoNot() {
        status = id -> id.equals("a1") ? 500 : 204;
        add("a1", "a2", "b1", "b2");
        pass(10);
        assertThat(done).containsExactly("b1", "b2");
        assertThat(tries).doesNotContain("a2");
        assertThat(warnings).isPositive();
        assertThat(outbox.longestWaitSeconds()).isEqualTo(10);

        status = id -> 200;
        pass(60);
        assertThat(done).containsExactly("b1", "b2", "a1", "a2");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 302, 400, 401, 503})
    void aReceiverThatTakesNothingGetsATryASecondAndLosesNothing(int answer) {
        status = id -> answer;
        IntStream.range(0, 200).forEach(number -> add("s" + number + "x1"));
        pass(7200);
        assertThat(tries).hasSizeBetween(3600, 7220);
        assertThat(done).isEmpty();

        status = id -> 200;
        pass(61);
        assertThat(done).hasSize(200);
        assertThat(givenUp).isEmpty();
    }

    @Test
    void aMessageThatIsRefusedIsGivenUpAtOnce() {
        status = id -> id.equals("a1") ? 422 : 200;
        add("a1", "a2");
        pass(1);
        assertThat(tries).containsExactly("a1", "a2");
        assertThat(givenUp).containsExactly("a1");
    }

    @Test
    void aMessageThatAloneFailsIsGivenUpAfterAnHour() {
        status = id -> id.equals("a1") ? 500 : 200;
        add("a1", "a2");
        for (int minute = 0; minute < 63; minute++) {
            assertThat(givenUp.isEmpty() || minute > 60).isTrue();
            add("b1");
            pass(60);
        }
        assertThat(givenUp).containsExactly("a1");
        assertThat(done).contains("a2");
    }

    @Test
    void billsAreKeptWhileAReceiverTakesOnlyPrices() {
        status = id -> id.equals("a1") ? 500 : 200;
        add("a1");
        for (int minute = 0; minute < 120; minute++) {
            outbox.add(new WebhookMessage("b1", WebhookKind.PRICES, "b", "", "", () -> false), () -> {});
            pass(60);
        }
        assertThat(done).isEmpty();
    }

    @Test
    void aReceiverIsLeftAloneAsItAsksAndWhenItIsGoneUntilItIsEdited() {
        status = id -> 429;
        pause = 30_000;
        add("a1");
        pass(1);
        add("b1");
        pass(28);
        assertThat(tries).hasSize(1);

        status = id -> 410;
        pass(7200);
        assertThat(tries).hasSize(3);
        status = id -> 200;
        outbox.resume();
        pass(1);
        assertThat(done).containsExactlyInAnyOrder("a1", "b1");
    }

    @Test
    void itsRoomIsBoundedAndObsoleteMessagesGiveTheirsBackUnsent() {
        while (outbox.hasRoom()) {
            add("a1");
        }
        obsolete.add("a1");
        outbox.sweep();
        assertThat(outbox.hasRoom()).isTrue();
        pass(1);
        assertThat(done).hasSize(WebhookOutbox.MOST_MESSAGES);
        assertThat(tries).isEmpty();
    }

    @Test
    void aReplyThatComesAfterAnotherGatewayTookOverSettlesNothing() {
        add("a1", "a2");
        outbox.send();
        outbox.clear();
        pass(5);
        assertThat(tries).containsExactly("a1");
        assertThat(done).isEmpty();
    }

    @Override
    public void tried(boolean delivered) {}

    @Override
    public void failing(String cause) {
        warnings++;
    }

    @Override
    public void gaveUp(WebhookMessage message, String cause) {
        givenUp.add(message.id());
    }

    private void add(String... ids) {
        for (String id : ids) {
            outbox.add(
                    new WebhookMessage(
                            id,
                            WebhookKind.SESSIONS,
                            id.substring(0, id.length() - 1),
                            "",
                            "",
                            () -> obsolete.contains(id)),
                    () -> done.add(id));
        }
    }

    private CompletableFuture<WebhookOutbox.Reply> post(WebhookMessage message) {
        tries.add(message.id());
        CompletableFuture<WebhookOutbox.Reply> reply = new CompletableFuture<>();
        replies.add(() -> reply.complete(new WebhookOutbox.Reply(status.applyAsInt(message.id()), "", pause)));
        return reply;
    }

    private void pass(int seconds) {
        for (int second = 0; second < seconds; second++) {
            outbox.send();
            while (!replies.isEmpty()) {
                replies.remove().run();
            }
            now += 1000;
        }
    }
}
