package dev.evac.model.settings;

import dev.evac.model.api.Internal;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Station;
import java.util.function.Function;

/**
 * The rules that a zone's engine is handed. They are not in the zone's log or its state, so an engine that is restored
 * must be handed the same ones.
 *
 * @param schedules gives each station's normal price
 */
@Internal
public record ZoneRules(SurchargeRule surcharge, RateRule rate, Function<Station, PriceSchedule> schedules) {
    public static final ZoneRules SIMULATED =
            new ZoneRules(SurchargeRule.EVERY_DRIVER, RateRule.TIME_IN_SERVICE, PriceSchedule::of);
    public static final ZoneRules LIVE =
            new ZoneRules(SurchargeRule.ONLY_IF_SHOWN, RateRule.TIME_WITH_ROOM, PriceSchedule::of);

    private static final ZoneRules BILLED_AS_LIVE = new ZoneRules(LIVE.surcharge, SIMULATED.rate, PriceSchedule::of);

    /** The rules of a zone that is handed no others. */
    public static ZoneRules usual(ZoneSettings settings) {
        Simulation simulation = settings.simulation();
        return simulation == null ? LIVE : simulation.behaviour().pricesShown() ? SIMULATED : BILLED_AS_LIVE;
    }
}
