package dev.evac.model.pricing;

import dev.evac.model.fault.Require;
import dev.evac.model.settings.ZoneSettings;
import java.util.Map;
import java.util.Set;

/** A surcharge in proportion to the later drivers whom one more car would block, whatever the neighbours' state. */
final class DisplacementPricing implements Policy {
    private static final String GAIN = "gain";
    private static final String FLOOR = "floor";

    static final Set<String> PARAMETERS = Set.of(GAIN, FLOOR);

    private final double gain;
    private final double floor;

    DisplacementPricing(ZoneSettings settings) {
        Map<String, Double> parameters = settings.pricing().parameters();
        gain = Require.between(GAIN, parameters.getOrDefault(GAIN, 1.0), 0, 100);
        floor = Require.share(FLOOR, parameters.getOrDefault(FLOOR, 0.3));
    }

    @Override
    public Guidance guidance() {
        return Guidance.PRICE;
    }

    @Override
    public Trigger trigger() {
        return Trigger.STATION;
    }

    @Override
    public double price(StationView station) {
        if (station.busy() + station.onTheWay() == 0) {
            return station.normalPrice();
        }
        if (station.isExpectedFull()) {
            return station.priceCap();
        }
        return station.normalPrice() * (1 + gain * Math.max(0, station.expectedDisplacement() - floor));
    }

    @Override
    public Working working(StationView station) {
        if (station.busy() + station.onTheWay() == 0) {
            return Working.normal("No car is here or on the way.");
        }
        if (station.isExpectedFull()) {
            return Working.of("There is no room once those on the way have come.", "wish = cap");
        }
        return Working.of(
                        "The surcharge follows the later drivers whom one more car would block.",
                        "wish = normal * (1 + gain * max(0, displacement - floor))")
                .with(GAIN, gain)
                .with("displacement", station.expectedDisplacement())
                .with(FLOOR, floor);
    }

    @Override
    public boolean takesRouted(StationView station) {
        return station.price() < station.priceCap();
    }
}
