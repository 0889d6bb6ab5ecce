package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.time.Times;

/**
 * A price as a function of time. A station's normal price is never above its cap. It changes only on
 * whole seconds, since a live zone looks for what has fallen due once a second.
 */
@Internal
public interface PriceSchedule {
    record Constant(double price) implements PriceSchedule {
        @Override
        public double priceAt(long time) {
            return price;
        }

        @Override
        public long nextChangeAfter(long time) {
            return Times.NEVER;
        }

        @Override
        public double lowestPrice() {
            return price;
        }
    }

    static PriceSchedule of(Station station) {
        ChargingTariff tariff = station.terms().tariff();
        return tariff == null ? new Constant(station.terms().normalPrice()) : tariff.schedule();
    }

    double priceAt(long time);

    /** The first moment later than {@code time} that has another price, or {@link Times#NEVER}. */
    long nextChangeAfter(long time);

    /** No time has a lower price. */
    double lowestPrice();
}
