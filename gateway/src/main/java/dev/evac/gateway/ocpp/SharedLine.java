package dev.evac.gateway.ocpp;

import dev.evac.model.time.Times;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Lets evac's calls and those of the operator's server share the line to a relayed charger, which takes one at a time.
 * evac's wait for the server's, and the server's wait a short while for evac's.
 */
final class SharedLine {
    /** Well within the time for which a server waits for its answer. */
    private static final long LONGEST_HOLD = 10 * Times.SECOND;

    private static final long TIME_TO_ANSWER = 30 * Times.SECOND;
    private static final int MOST_WAITING = 16;

    private record Held(Frame call, String text) {}

    private final ProfileWriter profiles;
    private final ChargerWatch watch;
    private final Consumer<String> toCharger;
    private final Deque<Held> held = new ArrayDeque<>();
    private final Map<String, Frame> unanswered = new LinkedHashMap<>();
    private long calledAt;
    private boolean hasCalled;

    SharedLine(String charger, OcppVersion version, OcppServices services, Consumer<String> toCharger) {
        profiles = new ProfileWriter(charger, version, true, services);
        watch = services.recorder().watchOf(charger);
        this.toCharger = toCharger;
    }

    /** Returns whether the frame is now this line's to pass on. */
    synchronized boolean fromServer(Frame frame, String text, long now) {
        if (frame.type() != Frame.CALL) {
            return false;
        }
        if ((!held.isEmpty() || profiles.isBusy(now, LONGEST_HOLD)) && held.size() < MOST_WAITING) {
            held.add(new Held(frame, text));
            return true;
        }
        passing(frame, now);
        return false;
    }

    /** The charger has had a frame from the server, and so is ready for calls. */
    synchronized void answeredByServer() {
        hasCalled = true;
    }

    /** Returns whether the frame is an answer to evac, which the server must not see. */
    synchronized boolean fromCharger(Frame frame, long now) {
        boolean own = ProfileWriter.isOwn(frame);
        Frame call = own || frame.type() == Frame.CALL
                ? null
                : unanswered.remove(frame.id().asText());
        if (own) {
            profiles.answered(frame, now);
        } else if (call != null && frame.payload().path("status").asText().equalsIgnoreCase("Accepted")) {
            watch.relayed(call);
            profiles.overruled(call);
        }
        if (own || call != null) {
            attend(now);
        }
        return own;
    }

    synchronized void attend(long now) {
        while (!held.isEmpty() && !profiles.isBusy(now, LONGEST_HOLD)) {
            Held next = held.remove();
            passing(next.call(), now);
            toCharger.accept(next.text());
        }
        if (!unanswered.isEmpty() && now - calledAt >= TIME_TO_ANSWER) {
            forgetCalls();
        }
        String call = profiles.next(unanswered.isEmpty() && held.isEmpty(), hasCalled, now);
        if (call != null) {
            toCharger.accept(call);
        }
    }

    synchronized void closed() {
        forgetCalls();
        profiles.closed();
    }

    private void passing(Frame call, long now) {
        if (unanswered.size() >= MOST_WAITING) {
            forgetCalls();
        }
        unanswered.put(call.id().asText(), call);
        calledAt = now;
    }

    /** With no answer, a profile of the server's may be in force, and evac's may be gone. */
    private void forgetCalls() {
        for (Frame call : unanswered.values()) {
            if (ForeignProfile.in(call) != null) {
                watch.relayed(call);
            }
            profiles.overruled(call);
        }
        unanswered.clear();
    }
}
