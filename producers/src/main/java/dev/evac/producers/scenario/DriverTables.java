package dev.evac.producers.scenario;

import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Range;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Travel;
import dev.evac.producers.toml.Section;
import java.util.List;
import java.util.stream.Stream;

/** What a scenario's {@code [drivers]} and {@code [signals]} say. */
record DriverTables(Preferences preferences, Travel travel, Behaviour behaviour) {
    private static final List<String> KEYS = List.of(
            "informed",
            "incentive",
            "dislike",
            "drive_cost",
            "drive_exponent",
            "shares_of_bill",
            "xi",
            "speed",
            "longest_detour_ac",
            "longest_detour_dc",
            "retry_chance",
            "retry_wait_minutes",
            "most_tries",
            "tries_neighbour",
            "patience_minutes",
            "elasticity",
            "max_stay_hours");

    static DriverTables read(Section root) {
        Section table = root.section("drivers").allowing(KEYS);
        Section signalTable = root.section("signals").allowing(List.of("delay_minutes", "lost_share"));
        Signals signals = signalTable.checked(
                () -> new Signals(signalTable.number("delay_minutes", 0), signalTable.number("lost_share", 0)));
        return table.checked(() -> new DriverTables(
                preferences(table),
                new Travel(
                        table.number("speed", Travel.PAPER.milesPerHour()),
                        table.optionalNumber("longest_detour_ac"),
                        table.optionalNumber("longest_detour_dc")),
                new Behaviour(
                        table.number("informed", 1),
                        new Retries(
                                table.number("retry_chance", Retries.PAPER.chance()),
                                table.number("retry_wait_minutes", Retries.PAPER.meanWaitMinutes()),
                                table.whole("most_tries", Retries.PAPER.mostTries()),
                                table.flag("tries_neighbour", false)),
                        table.number("patience_minutes", 0),
                        table.number("elasticity", 0),
                        table.optionalNumber("max_stay_hours"),
                        signals)));
    }

    /** The paper's amounts suit only a price of 4, so a file that gives none gets them as shares of its own bill. */
    private static Preferences preferences(Section table) {
        boolean shares = table.flag(
                "shares_of_bill",
                Stream.of("incentive", "dislike", "drive_cost").noneMatch(table::has));
        Preferences usual = shares ? Preferences.REAL : Preferences.PAPER;
        return new Preferences(
                table.has("incentive") ? table.pair("incentive", Range::new) : usual.incentive(),
                table.has("dislike") ? table.pair("dislike", Range::new) : usual.dislikePerMile(),
                table.number("drive_cost", usual.driveCost()),
                table.number("drive_exponent", usual.driveExponent()),
                shares,
                table.number("xi", usual.crowdAversion()));
    }
}
