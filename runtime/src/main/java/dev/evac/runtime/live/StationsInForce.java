package dev.evac.runtime.live;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.Roster;
import dev.evac.model.network.Terms;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.PriceUnit;
import dev.evac.producers.survey.StationInForce;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Hands on the stations of each list that a gateway has taken. */
final class StationsInForce {
    private final Dispatcher dispatcher;
    private final Consumer<List<StationInForce>> follower;
    private @Nullable Roster followed;

    StationsInForce(Dispatcher dispatcher, Consumer<List<StationInForce>> follower) {
        this.dispatcher = dispatcher;
        this.follower = follower;
    }

    /** The dispatcher must be attached. If the follower throws, the next look hands it the list again. */
    synchronized void look() {
        Roster roster = dispatcher.roster();
        if (!roster.equals(followed) && !roster.entries().isEmpty()) {
            Denomination money = roster.settings().denomination();
            follower.accept(roster.entries().stream()
                    .map(entry -> new StationInForce(
                            entry.id(),
                            entry.station().speedClass(),
                            entry.station().capacity().places(),
                            entry.rows(),
                            money.unit() == PriceUnit.KWH
                                    ? price(entry.station().terms())
                                    : null,
                            money.currency(),
                            entry.timeZone().equals(ZoneOffset.UTC) ? null : entry.timeZone(),
                            requireNonNull(dispatcher.zoneOf(entry.id()))))
                    .toList());
        }
        followed = roster;
    }

    /** A list has no price of 0, and a free station's normal price is only a stand-in. */
    private static @Nullable Double price(Terms terms) {
        return terms.tariff() != null && terms.tariff().price() == 0 ? null : Double.valueOf(terms.normalPrice());
    }
}
