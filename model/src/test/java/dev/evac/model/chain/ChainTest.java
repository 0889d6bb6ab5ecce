package dev.evac.model.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainTest {
    private static final Service SERVICE = Service.of(2, 3);

    @Test
    void aStationWithNoSlotBlocksEveryoneAndOneWithNoDriversNobody() {
        assertThat(new Chain(new Capacity(0, 5, null), SERVICE).blocking(3)).isEqualTo(1);
        assertThat(new Chain(new Capacity(0, 5, null), SERVICE).threshold(0.05)).isEqualTo(0);
        assertThat(new Chain(new Capacity(3, 5, null), SERVICE).blocking(0)).isEqualTo(0);
    }

    @ParameterizedTest
    @CsvSource({"100,100,", "100,100,101", "1,200,", "2000,1,", "2000,200,2050"})
    void extremeSizesAndRatesGiveRisingProbabilitiesAndSaneDisplacements(int slots, int storage, Integer connectors) {
        Capacity capacity = new Capacity(slots, storage, connectors);
        Chain chain = new Chain(capacity, SERVICE);
        double before = 0;
        for (double rate : new double[] {1e-300, 1e-6, 0.01, 1, 2.0 * slots, 1e4, 1e6, 1e12}) {
            assertThat(chain.blocking(rate)).isBetween(before, 1.0);
            before = chain.blocking(rate);
            Displacement displacement = chain.displacementNear(Math.min(rate, 1e9));
            for (int busy : new int[] {0, slots - 1, slots, capacity.places() - 1}) {
                assertThat(displacement.at(busy, 1)).isBetween(-1e-6, 2.0);
                assertThat(displacement.at(busy, storage)).isBetween(-1e-6, 2.0);
            }
        }
        assertThat(before).isCloseTo(1, within(1e-6));
    }
}
