package dev.evac.model.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.engine.Towns;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.network.Zone;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.tally.Tally;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ChainPropertiesTest {
    record Case(Capacity capacity, Service service, double rate) {
        Chain chain() {
            return new Chain(capacity, service);
        }
    }

    @Provide
    Arbitrary<Case> stations() {
        return Combinators.combine(
                        Arbitraries.integers().between(1, 7),
                        Arbitraries.integers().between(0, 6),
                        Arbitraries.integers().between(1, 10).injectNull(0.5),
                        Arbitraries.doubles().between(0.5, 3),
                        Arbitraries.doubles().between(0.3, 4),
                        Arbitraries.doubles().between(0.2, 2.5))
                .as((slots, storage, connectors, mu, nu, load) ->
                        new Case(new Capacity(slots, storage, connectors), Service.of(mu, nu), load * slots * mu));
    }

    @Property(seed = "1", tries = 150)
    void theReducedChainAgreesWithTheWholeChain(@ForAll("stations") Case station) {
        DenseChain dense = new DenseChain(station.capacity(), station.service(), station.rate());
        Displacement displacement = station.chain().displacement(station.rate());

        assertThat(station.chain().blocking(station.rate())).isCloseTo(dense.blocking(), within(1e-10));
        for (DenseChain.State state : dense.states) {
            assertThat(displacement.at(state.busy(), state.charges()))
                    .isCloseTo(dense.displacement(state), within(1e-8));
        }
    }

    @Property(seed = "2", tries = 100)
    void blockingAtTheThresholdIsTheTarget(@ForAll("stations") Case station) {
        for (double target : new double[] {1e-9, 0.05, 0.9}) {
            assertThat(station.chain().blocking(station.chain().threshold(target)))
                    .isCloseTo(target, withinPercentage(1e-6));
        }
    }

    @Property(seed = "3", tries = 30)
    void aSimulatedStationBlocksAsOftenAsTheChainSays(@ForAll("stations") Case station) {
        Station alone = Station.of("1", new Point(0, 0), station.capacity(), station.service(), Terms.at(4));
        Study study = Towns.study(1, 1)
                .withNetwork(new Network(Surface.PLANE, List.of(new Zone("z", List.of(alone)))), List.of())
                .withDemand(new SyntheticDemand(
                        Towns.START,
                        40_000 / station.rate(),
                        new Profile.Steady(station.rate()),
                        Area.atStations(List.of(alone))))
                .withBehaviour(new Behaviour(1, Retries.NONE, 0, 0, null, Signals.PERFECT))
                .withPolicy(Policies.FLAT);
        Tally tally = new Tally();

        DirectRunner.runAlone(study.run("test", "test", 7), tally, events -> {});

        // Over 40,000 drivers the standard error is at most about 0.005.
        double expected = station.chain().blocking(station.rate());
        assertThat(tally.station("1").blocking().orElseThrow()).isCloseTo(expected, within(0.015));
        assertThat(tally.station("1").timeFull().orElseThrow()).isCloseTo(expected, within(0.015));
    }
}
