package dev.evac.model.run;

import dev.evac.model.api.Internal;
import dev.evac.model.demand.Demand;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.settings.ZoneSettings;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Everything that a comparison holds fixed, from which its runs are made.
 *
 * @param changes what is in service when
 */
public record Study(
        Network network,
        Demand demand,
        List<CapacityChange> changes,
        Tariff tariff,
        Pricing pricing,
        Preferences preferences,
        Travel travel,
        Behaviour behaviour) {

    public Run run(String id, String label, long seed) {
        Simulation simulation = new Simulation(seed, behaviour, demand.end());
        ZoneSettings settings =
                new ZoneSettings(label, network.surface(), tariff, pricing, preferences, travel, simulation);
        return new Run(id, settings, network, demand, changes);
    }

    /** The figures of one run, with no broker, on the calling thread. */
    public Summary summarise(long seed) {
        return DirectRunner.summarise(run("trial", pricing.policy(), seed));
    }

    public Study withPolicy(String policy) {
        return withPricing(pricing.withPolicy(policy));
    }

    public Study withPricing(Pricing newPricing) {
        return new Study(network, demand, changes, tariff, newPricing, preferences, travel, behaviour);
    }

    @Internal
    public Study withTariff(Tariff newTariff) {
        return new Study(network, demand, changes, newTariff, pricing, preferences, travel, behaviour);
    }

    public Study withPreferences(Preferences newPreferences) {
        return new Study(network, demand, changes, tariff, pricing, newPreferences, travel, behaviour);
    }

    public Study withBehaviour(Behaviour newBehaviour) {
        return new Study(network, demand, changes, tariff, pricing, preferences, travel, newBehaviour);
    }

    public Study withInformedShare(double share) {
        return withBehaviour(behaviour.withInformedShare(share));
    }

    public Study withDemand(Demand newDemand) {
        return new Study(network, newDemand, changes, tariff, pricing, preferences, travel, behaviour);
    }

    public Study withNetwork(Network newNetwork, List<CapacityChange> newChanges) {
        return new Study(newNetwork, demand, newChanges, tariff, pricing, preferences, travel, behaviour);
    }

    /** The same study with each station's θ replaced. */
    public Study withTheta(ToDoubleFunction<Station> theta) {
        return withNetwork(
                network.map(station -> station.withTerms(station.terms().withTheta(theta.applyAsDouble(station)))),
                changes);
    }
}
