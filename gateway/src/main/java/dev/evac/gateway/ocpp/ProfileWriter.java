package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.network.LoadControl;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.time.Times;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one connected charger's profiles in step with its places' limits, with one call outstanding at a time, and
 * tells its power tree what the charger has accepted. It decides nothing: it sends only the newest limit, and that only
 * once the tree's rows name this connection, which shows that they are not old.
 */
final class ProfileWriter {
    /** Starts the id of every call, so that a relay knows the answers that are not the server's. */
    private static final String ID = "evac-";

    private static final long TIME_TO_ANSWER = 30 * Times.SECOND;
    private static final long TIME_TO_BOOT = 3 * Times.SECOND;
    private static final long AFTER_REFUSAL = Times.MINUTE;

    /** A lease is also refused when its transaction has just ended, which the charger then says. */
    private static final long TIME_TO_STOP = Times.SECOND;

    /** If a charger's clock turns out to be this much further on, its lease would end early. */
    private static final long CLOCK_SLACK = 10 * Times.SECOND;

    /** A call that is out. It asks for the options if {@code profileId} is 0, and clears if {@code profile} is null. */
    private record Asked(String id, int profileId, @Nullable ChargingProfile profile, long at) {}

    private final String charger;
    private final OcppVersion version;
    private final boolean relayed;
    private final Dispatcher dispatcher;
    private final ChargerWatch watch;
    private final TreeLink link;
    private final long openedAt;

    /** What the charger is known to have under each id, which may be nothing. Of other ids, that is not known. */
    private final Map<Integer, Optional<ChargingProfile>> installed = new HashMap<>();

    private final Map<Integer, Long> leaseOffsets = new HashMap<>();
    private final Map<Integer, Asked> refusals = new HashMap<>();
    private @Nullable ProfileOptions options;
    private @Nullable Asked asked;
    private boolean absolute;

    /** Whether it has taken a profile on this connection. One from an earlier connection may be of either kind. */
    private boolean kindIsKnown;

    private boolean adopted;

    ProfileWriter(String charger, OcppVersion version, boolean relayed, OcppServices services) {
        this.charger = charger;
        this.version = version;
        this.relayed = relayed;
        dispatcher = services.dispatcher();
        watch = services.recorder().watchOf(charger);
        link = new TreeLink(charger, dispatcher);
        openedAt = dispatcher.now();
    }

    static boolean isOwn(Frame answer) {
        return answer.type() != Frame.CALL && answer.id().asText().startsWith(ID);
    }

    /** Whether a call has been out for less than {@code millis}. */
    synchronized boolean isBusy(long now, long millis) {
        return asked != null && now - asked.at() < Math.min(millis, TIME_TO_ANSWER);
    }

    /** Tells the tree what is due, and returns the next call if one is needed and the line is {@code free} for it. */
    synchronized @Nullable String next(boolean free, boolean hasCalled, long now) {
        RosterEntry entry = dispatcher.roster().ofCharger(charger);
        if (entry == null || (!hasCalled && now - openedAt < TIME_TO_BOOT)) {
            return null;
        }
        String tree = dispatcher.trees().treeOf(entry);
        if (tree == null && !watch.hasProfiles()) {
            return null;
        }
        if (watch.takeBoot()) {
            lose(Set.copyOf(installed.keySet()));
        }
        if (asked != null && !isBusy(now, TIME_TO_ANSWER)) {
            options = asked.profileId() == 0 ? ProfileOptions.UNKNOWN : options;
            asked = null;
        }
        int places = entry.placesOf(charger);
        List<PlaceLimit> rows = dispatcher.rowCache().power().limits(charger).stream()
                .filter(row -> row.zone().equals(tree) && row.place() <= places)
                .toList();
        boolean on = dispatcher.roster().control().control() == LoadControl.ON;
        if (on && tree != null && !rows.isEmpty() && rows.stream().allMatch(row -> row.kw() != null)) {
            return control(entry, tree, rows, free && asked == null, now);
        }
        boolean withdrawn =
                rows.stream().anyMatch(row -> row.kw() == null && !row.accepted() && (on || row.link() != null));
        if (withdrawn
                || (watch.hasProfiles()
                        && (!on || (!rows.isEmpty() && rows.stream().allMatch(PlaceLimit::isGone))))) {
            return withdraw(entry, withdrawn ? rows : List.of(), free && asked == null, now);
        }
        return null;
    }

    synchronized void answered(Frame answer, long now) {
        Asked call = asked;
        if (call == null || !answer.id().asText().equals(call.id())) {
            // A call that was given up may have been carried out after later ones.
            installed.remove(profileIdOf(answer));
            return;
        }
        asked = null;
        ChargingProfile profile = call.profile();
        boolean result = answer.type() == Frame.RESULT;
        if (call.profileId() == 0) {
            options = ProfileOptions.read(answer.payload());
        } else if (profile == null
                ? result || !watch.hasProfiles()
                : answer.payload().path("status").asText().equalsIgnoreCase("Accepted")) {
            installed.put(call.profileId(), Optional.ofNullable(profile));
            refusals.remove(call.profileId());
            kindIsKnown |= profile != null;
        } else if (profile != null && !absolute && !kindIsKnown && watch.clockRuns()) {
            // Some chargers take no relative schedule.
            absolute = true;
        } else {
            absolute &= kindIsKnown;
            refusals.put(call.profileId(), new Asked(call.id(), call.profileId(), profile, now));
        }
    }

    /** The operator's server has cleared profiles, or set one in the place of another. */
    synchronized void overruled(Frame call) {
        ForeignProfile set = ForeignProfile.in(call);
        Set<Integer> gone = installed.values().stream()
                .flatMap(Optional::stream)
                .filter(own -> set == null
                        ? call.action().equals("ClearChargingProfile")
                                && ForeignProfile.clears(
                                        call.payload(), own.id(), own.connector(), own.purpose(), own.stackLevel())
                        : set.id() == own.id()
                                || (set.purpose().equals(own.purpose()) && set.stackLevel() == own.stackLevel()))
                .map(ChargingProfile::id)
                .collect(Collectors.toSet());
        if (!gone.isEmpty()) {
            lose(gone);
        }
    }

    synchronized void closed() {
        link.close();
    }

    private void lose(Set<Integer> ids) {
        installed.keySet().removeAll(ids);
        refusals.clear();
        adopted = true;
        link.reset();
    }

    private @Nullable String control(RosterEntry entry, String tree, List<PlaceLimit> rows, boolean free, long now) {
        boolean known = link.isKnown(tree, rows, now);
        if (options == null) {
            return free ? ask(0, null, ProfileOptions.question(version), now) : null;
        }
        WantedProfiles profiles = new WantedProfiles(entry, charger, version, options, watch);
        ChargingProfile fallback = profiles.fallback(rows, now);
        if (fallback == null) {
            rows.forEach(row -> link.answer(entry, row, false, now));
            return null;
        }
        Map<Integer, Optional<ChargingProfile>> wanted = new LinkedHashMap<>();
        if (known) {
            for (PlaceLimit row : rows) {
                Map<Integer, Optional<ChargingProfile>> own = new LinkedHashMap<>();
                WantedProfiles.idsOf(row.place(), relayed).forEach(id -> own.put(id, Optional.empty()));
                profiles.of(row, fallback.stackLevel(), now)
                        .forEach(profile -> own.put(profile.id(), Optional.of(profile)));
                own.put(fallback.id(), Optional.of(fallback));
                if (!adopted && row.accepted() && watch.hasProfiles()) {
                    installed.putAll(own);
                }
                report(entry, row, own, now);
                wanted.putAll(own);
            }
            adopted = true;
        } else if (link.isReset()) {
            // With Kafka away, a charger that has lost its profiles still gets its fallback.
            wanted.put(fallback.id(), Optional.of(fallback));
        }
        return free ? write(wanted, now) : null;
    }

    private @Nullable String withdraw(RosterEntry entry, List<PlaceLimit> rows, boolean free, long now) {
        Map<Integer, Optional<ChargingProfile>> wanted = new LinkedHashMap<>();
        for (int place = 1; place <= Math.max(1, entry.placesOf(charger)); place++) {
            WantedProfiles.idsOf(place, relayed).forEach(id -> wanted.put(id, Optional.empty()));
        }
        if (wanted.entrySet().stream().allMatch(each -> has(each.getKey(), each.getValue()))) {
            watch.setHasProfiles(false);
            rows.stream().filter(row -> row.kw() == null).forEach(row -> link.answer(entry, row, true, now));
        }
        return free ? write(wanted, now) : null;
    }

    private void report(RosterEntry entry, PlaceLimit row, Map<Integer, Optional<ChargingProfile>> own, long now) {
        if (own.entrySet().stream().allMatch(each -> has(each.getKey(), each.getValue()))) {
            link.answer(entry, row, true, now);
        } else if (own.entrySet().stream()
                .anyMatch(each -> refusedFor(each.getKey(), each.getValue(), now) >= TIME_TO_STOP)) {
            link.answer(entry, row, false, now);
        }
    }

    /** Profiles are set before any is cleared, and a lease first, since it is what lowers a car. */
    private @Nullable String write(Map<Integer, Optional<ChargingProfile>> wanted, long now) {
        Map.Entry<Integer, Optional<ChargingProfile>> due = wanted.entrySet().stream()
                .filter(each -> !has(each.getKey(), each.getValue()))
                .filter(each -> {
                    long refused = refusedFor(each.getKey(), each.getValue(), now);
                    return refused < 0 || refused >= AFTER_REFUSAL;
                })
                .min(Comparator.comparing(each -> each.getValue().isEmpty()))
                .orElse(null);
        if (due == null) {
            return null;
        }
        ChargingProfile profile = due.getValue().orElse(null);
        installed.remove(due.getKey());
        if (profile == null) {
            return ask(due.getKey(), null, ChargingProfile.clear(due.getKey(), version), now);
        }
        Long offset = watch.clockOffset();
        leaseOffsets.compute(profile.id(), (id, before) -> WantedProfiles.isLease(id) ? offset : null);
        watch.setHasProfiles(true);
        return ask(profile.id(), profile, profile.set(version, absolute, offset, now), now);
    }

    private boolean has(int id, Optional<ChargingProfile> wanted) {
        Optional<ChargingProfile> there = installed.get(id);
        if (there == null) {
            return false;
        }
        if (wanted.isEmpty()) {
            // A transaction takes its profiles with it.
            return there.filter(profile -> profile.transaction() == null || !isOver(profile))
                    .isEmpty();
        }
        Long used = leaseOffsets.get(id);
        Long offset = watch.clockOffset();
        return there.equals(wanted) && (used == null || offset == null || offset - used < CLOCK_SLACK);
    }

    private boolean isOver(ChargingProfile profile) {
        ChargerWatch.Transaction last = watch.transaction(profile.connector());
        return last != null
                && (last.ended()
                        || !last.id()
                                .equals(requireNonNull(profile.transaction()).id()));
    }

    /** How long ago the charger refused this; -1 if it has not. */
    private long refusedFor(int id, Optional<ChargingProfile> wanted, long now) {
        Asked refusal = refusals.get(id);
        return refusal != null && Optional.ofNullable(refusal.profile()).equals(wanted) ? now - refusal.at() : -1;
    }

    /** With the prefix, an id has at most the 36 characters that OCPP allows. */
    private String ask(int profileId, @Nullable ChargingProfile profile, OwnCall call, long now) {
        String id = ID + profileId + "-" + UUID.randomUUID().toString().substring(19);
        asked = new Asked(id, profileId, profile, now);
        return Frame.call(id, call.action(), call.payload());
    }

    private static int profileIdOf(Frame answer) {
        String number = answer.id().asText().split("-", -1)[1];
        return number.matches("\\d{1,9}") ? Integer.parseInt(number) : 0;
    }
}
