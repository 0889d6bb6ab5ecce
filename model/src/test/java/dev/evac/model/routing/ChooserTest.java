package dev.evac.model.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.pricing.Policy;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.settings.ZoneSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Stations stand on a small lattice, and are listed against the order of their ids, so there are many ties. */
class ChooserTest {
    private static final int STATIONS = 200;
    private static final double UNITS = 1;

    private final SplittableRandom random = new SplittableRandom(1);
    private final ZoneMap map = new ZoneMap(Surface.PLANE);
    private final List<Offer> posted = new ArrayList<>();

    private final Offers offers = new Offers() {
        @Override
        public double price(int station) {
            return posted.get(station).price();
        }

        @Override
        public boolean isInService(int station) {
            return posted.get(station).inService();
        }

        @Override
        public boolean takesRouted(int station) {
            return posted.get(station).takesRouted();
        }

        @Override
        public double crowding(int station) {
            return posted.get(station).crowding();
        }
    };

    @Test
    void searchesOfALargeZoneFindWhatALookAtEveryStationDoes() {
        for (int id = STATIONS; id > 0; id--) {
            map.add(Station.of(Integer.toString(id), point(), Capacity.ofPlaces(1), Service.of(2, 3), Terms.at(4)));
            posted.add(new Offer(
                    4 + 0.25 * random.nextInt(2), false, random.nextInt(12) == 0, 1 + 0.05 * random.nextInt(2)));
        }
        Preferences preferences = Preferences.PAPER;
        Chooser chooser = new Chooser(
                map,
                Policy.Guidance.PRICE,
                new ZoneSettings(
                        "test",
                        Surface.PLANE,
                        Tariff.INDEX,
                        Pricing.PAPER,
                        preferences,
                        new Travel(40, 3.0, 3.0),
                        null));

        for (int driver = 0; driver < 500; driver++) {
            Spot from = map.spotOf(point());
            IntToDoubleFunction miles = station -> map.miles(from, station);
            int nearest = least(station -> true, miles).orElseThrow();
            Origin origin = new Origin(0, from, nearest, map.miles(from, nearest));
            IntToDoubleFunction detour = station -> miles.applyAsDouble(station) - origin.miles();
            IntPredicate open =
                    station -> station != nearest && offers.takesRouted(station) && detour.applyAsDouble(station) <= 3;
            IntToDoubleFunction utility = station -> offers.crowding(station)
                    * (offers.price(station) * UNITS
                            + (preferences.costOfDriving(miles.applyAsDouble(station))
                                    + preferences.dislikePerMile().at(0.5) * detour.applyAsDouble(station)));

            assertThat(map.nearest(from)).isEqualTo(nearest);
            assertThat(chooser.closest(origin, offers::takesRouted))
                    .isEqualTo(least(open, miles).orElse(nearest));
            assertThat(chooser.choose(offers, origin, UNITS, 0.5, 0.5))
                    .isEqualTo(least(open, utility).orElse(nearest));
        }
    }

    private Point point() {
        return new Point(random.nextInt(16), random.nextInt(16));
    }

    private Optional<Integer> least(IntPredicate among, IntToDoubleFunction cost) {
        return IntStream.range(0, STATIONS)
                .filter(among)
                .boxed()
                .min(Comparator.<Integer>comparingDouble(cost::applyAsDouble)
                        .thenComparing(station -> map.station(station).id(), Station.ID_ORDER));
    }
}
