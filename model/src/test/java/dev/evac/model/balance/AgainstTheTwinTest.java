package dev.evac.model.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.power.CarCurve;
import dev.evac.model.power.FairShare;
import dev.evac.model.power.Watts;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.time.Times;
import dev.evac.model.twin.Sites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What live control costs against ideal sharing, on made-up cars. With {@code -Devac.hours=96} it prints the docs' figures. */
class AgainstTheTwinTest {
    private static final int PLACES = 8;

    /** What a site did for the cars that it served. */
    private record Service(double kwh, Map<Integer, Long> stays) {
        double stayOver(Service other) {
            List<Integer> both =
                    stays.keySet().stream().filter(other.stays::containsKey).toList();
            return both.stream().mapToDouble(stays::get).sum()
                    / both.stream().mapToDouble(other.stays::get).sum();
        }
    }

    private static final class Car {
        final int number;
        final Sites.Visit visit;
        final CarCurve curve;
        long energy;

        Car(int number, Sites.Visit visit, SpeedClass speedClass) {
            this.number = number;
            this.visit = visit;
            curve = CarCurve.of(
                    speedClass,
                    visit.stay(),
                    visit.kwh(),
                    new RecordedCharge(null, visit.chargerKw(), visit.charging(), visit.peakKw(), true));
        }

        long wants() {
            return energy < curve.energy() ? curve.wattsAfter(energy) : 0;
        }
    }

    @ParameterizedTest
    @CsvSource({"AC, 11, 24, ", "AC, 11, 34, 4.14", "DC, 150, 360, "})
    void aBusySiteIsServedNearlyAsWellAsByIdealSharingWithTheSameFallbacksHeldBack(
            SpeedClass speedClass, double kw, double limitKw, Double fallbackKw) {
        int meterSeconds = Integer.getInteger("evac.meter", 10);
        List<Sites.Visit> visits = visits(speedClass, kw);
        Yard yard = new Yard(Yard.plan(LoadControl.ON, Yard.node("site", limitKw, null, 0, 0), PLACES, kw, fallbackKw))
                .connected();
        yard.now = Sites.START + 10 * Times.MINUTE;
        yard.boxes.forEach(box -> {
            box.meterMillis = meterSeconds * Times.SECOND;
            box.obeyMillis = 3 * Times.SECOND;
        });
        long fallback = Watts.of(yard.box(1).limit.fallbackKw());

        Service live = play(visits, speedClass, cars -> live(yard, cars, limitKw));
        Service heldBack = play(visits, speedClass, cars -> ideal(cars, limitKw, fallback));
        Service ideal = play(visits, speedClass, cars -> ideal(cars, limitKw, 0));
        Service unlimited = play(visits, speedClass, cars -> ideal(cars, PLACES * kw, 0));
        List<Outcome> twin = Sites.outcomes(Sites.replay(
                List.of(Sites.station("site", speedClass, 0, PLACES, kw, 30, Sites.limited("site", limitKw))), visits));
        double minutes = (double) (yard.now - Sites.START) / Times.MINUTE;
        System.out.printf(
                Locale.ROOT,
                "%s on %.0f kW, fallback %.2f kW, a reading each %d s, %d cars. Energy and stays against the same fallbacks: %.3f, %.3f;"
                        + " against none: %.3f, %.3f; ideal against no limit: %.3f, %.3f. Writes a minute: %.2f%n",
                speedClass,
                limitKw,
                Watts.toKw(fallback),
                meterSeconds,
                live.stays.size(),
                live.kwh / heldBack.kwh,
                live.stayOver(heldBack),
                live.kwh / ideal.kwh,
                live.stayOver(ideal),
                ideal.kwh / unlimited.kwh,
                ideal.stayOver(unlimited),
                yard.boxes.stream().mapToInt(box -> box.writes.size()).max().orElseThrow() / minutes);

        List<Outcome> served = twin.stream()
                .filter(outcome -> outcome.result() == Result.SERVED)
                .toList();
        assertThat(ideal.kwh)
                .as("the yardstick is the twin")
                .isCloseTo(served.stream().mapToDouble(Outcome::kwh).sum(), withinPercentage(0.5));
        assertThat(ideal.stays.values().stream().mapToDouble(Long::doubleValue).sum())
                .isCloseTo(
                        served.stream()
                                .mapToDouble(outcome -> outcome.leftAt() - outcome.arrivedAt())
                                .sum(),
                        withinPercentage(0.5));
        assertThat(heldBack.kwh < 0.99 * unlimited.kwh || heldBack.stayOver(unlimited) > 1.05)
                .as("the limit binds")
                .isTrue();
        if (speedClass == SpeedClass.AC) {
            assertThat(live.kwh / heldBack.kwh).isGreaterThanOrEqualTo(0.95);
        } else {
            assertThat(live.stayOver(heldBack)).isLessThanOrEqualTo(1.05);
        }
        for (Yard.Box box : yard.boxes) {
            for (int third = 2; third < box.writes.size(); third++) {
                assertThat(box.writes.get(third) - box.writes.get(third - 2)).isGreaterThanOrEqualTo(Times.MINUTE);
            }
        }
    }

    private static List<Sites.Visit> visits(SpeedClass speedClass, double kw) {
        SplittableRandom random = new SplittableRandom(Long.getLong("evac.seed", 1));
        boolean ac = speedClass == SpeedClass.AC;
        List<Sites.Visit> visits = new ArrayList<>();
        long end = Sites.START + Integer.getInteger("evac.hours", ac ? 8 : 4) * Times.HOUR;
        for (long start = Sites.START + 11 * Times.MINUTE; start < end; ) {
            double kwh = ac ? random.nextDouble(8, 40) : random.nextDouble(15, 55);
            double peak = ac ? kw : random.nextDouble(50, kw);
            long charging = Math.round(3600 * kwh / (ac ? peak : peak / 1.5)) * Times.SECOND;
            long stay = ac ? Math.round(charging * random.nextDouble(1, 2.5) / 1000) * Times.SECOND : charging;
            visits.add(new Sites.Visit("site", "", start, stay, kwh, kw, charging, peak));
            start += Times.SECOND * (1 + Math.round(-Math.log(1 - random.nextDouble()) * (ac ? 2000 : 360)));
        }
        return visits;
    }

    /** {@code power} is told each second which car is at each place, and gives each its watts. */
    private static Service play(List<Sites.Visit> visits, SpeedClass speedClass, Function<Car[], long[]> power) {
        Car[] cars = new Car[PLACES];
        Map<Integer, Long> stays = new HashMap<>();
        double kwh = 0;
        int next = 0;
        for (long now = Sites.START + 10 * Times.MINUTE;
                next < visits.size() || Arrays.stream(cars).anyMatch(Objects::nonNull);
                now += Times.SECOND) {
            for (int place = 0; place < PLACES; place++) {
                Car car = cars[place];
                if (car != null
                        && (speedClass == SpeedClass.AC
                                ? now >= car.visit.start() + car.visit.stay()
                                : car.wants() == 0)) {
                    kwh += Watts.toKwh(Math.min(car.energy, car.curve.energy()));
                    stays.put(car.number, now - car.visit.start());
                    cars[place] = null;
                }
            }
            long[] watts = power.apply(cars);
            for (int place = 0; place < PLACES; place++) {
                if (cars[place] != null) {
                    cars[place].energy += watts[place] * Times.SECOND;
                }
            }
            if (next < visits.size() && visits.get(next).start() <= now + Times.SECOND) {
                int free = Arrays.asList(cars).indexOf(null);
                if (free >= 0) {
                    cars[free] = new Car(next, visits.get(next), speedClass);
                }
                next++;
            }
        }
        return new Service(kwh, stays);
    }

    /** The twin's sharing, where every place holds back at least its fallback. */
    private static long[] ideal(Car[] cars, double limitKw, long fallback) {
        FairShare wants = new FairShare();
        Arrays.stream(cars).filter(Objects::nonNull).forEach(car -> wants.add(Math.max(fallback, car.wants())));
        long level = wants.levelFor(Watts.of(limitKw) - fallback * (PLACES - wants.size()));
        return Arrays.stream(cars)
                .mapToLong(car -> car == null ? 0 : Math.min(level, car.wants()))
                .toArray();
    }

    private static long[] live(Yard yard, Car[] cars, double limitKw) {
        for (int place = 0; place < PLACES; place++) {
            Yard.Box box = yard.boxes.get(place);
            if (box.hasCar() && cars[place] == null) {
                box.unplug();
            } else if (!box.hasCar() && cars[place] != null) {
                box.plugIn(0);
            }
            box.wantKw = cars[place] == null ? 0 : Watts.toKw(cars[place].wants());
        }
        assertThat(yard.pass(1)).isLessThanOrEqualTo(limitKw + 1e-6);
        return yard.boxes.stream().mapToLong(box -> Watts.of(box.kw())).toArray();
    }
}
