package dev.evac.model.twin;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.power.CarCurve;
import dev.evac.model.power.Watts;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Max-min sharing by its definition, a second at a time: all cars' powers rise together until a limit stops some. */
final class SteppedSharing {
    static final class Car {
        final Sites.Visit visit;
        double kwh;
        long leftAt;

        private final Station station;
        private final ChargerRating charger;
        private final CarCurve curve;
        private double kw;

        Car(Sites.Visit visit, Station station, ChargerRating charger) {
            this.visit = visit;
            this.station = station;
            this.charger = charger;
            curve = CarCurve.of(
                    station.speedClass(),
                    visit.stay(),
                    visit.kwh(),
                    new RecordedCharge(null, visit.chargerKw(), null, null, false));
        }

        private GridConnection connection() {
            return station.supply().connection();
        }
    }

    private record Limit(List<Car> cars, double kw) {
        double spare() {
            return kw - cars.stream().mapToDouble(car -> car.kw).sum();
        }
    }

    private SteppedSharing() {}

    static void play(List<Car> all) {
        double otherKw = all.stream()
                .map(Car::connection)
                .distinct()
                .mapToDouble(GridConnection::otherLoadKw)
                .sum();
        List<Object> shared = List.of();
        for (long now = Sites.START; all.stream().anyMatch(car -> car.leftAt == 0); now += Times.SECOND) {
            long time = now;
            List<Car> cars = all.stream()
                    .filter(car -> car.visit.start() <= time && car.leftAt == 0)
                    .toList();
            List<Object> wants =
                    List.of(cars, cars.stream().map(SteppedSharing::wantedKw).toList());
            if (!wants.equals(shared)) {
                share(cars, otherKw);
                shared = wants;
            }
            for (Car car : cars) {
                car.kwh = Math.min(car.visit.kwh(), car.kwh + car.kw / 3600);
                long end = car.visit.start() + car.visit.stay();
                if (car.station.speedClass() == SpeedClass.AC) {
                    car.leftAt = car.kwh == car.visit.kwh() || now + Times.SECOND == end ? end : 0;
                } else if (car.kwh == car.visit.kwh()) {
                    car.leftAt = now + car.visit.stay() - car.curve.millis();
                }
            }
        }
    }

    private static double wantedKw(Car car) {
        return Math.min(car.charger.kw(), Watts.toKw(car.curve.wattsAfter(Watts.millijoules(car.kwh))));
    }

    private static void share(List<Car> cars, double otherKw) {
        List<Limit> limits = new ArrayList<>();
        for (Car car : cars) {
            car.kw = 0;
            limits.add(new Limit(List.of(car), wantedKw(car)));
            limits.add(new Limit(
                    cars.stream()
                            .filter(other -> other.station.equals(car.station) && other.charger.equals(car.charger))
                            .toList(),
                    car.charger.nameplateKw()));
            limits.add(new Limit(
                    cars.stream()
                            .filter(other -> other.connection().equals(car.connection()))
                            .toList(),
                    car.connection().availableKw()));
            limits.add(new Limit(cars, car.connection().feederKw() - otherKw));
        }
        List<Car> rising = new ArrayList<>(cars);
        while (!rising.isEmpty()) {
            double rise = limits.stream()
                    .filter(limit -> !Collections.disjoint(limit.cars(), rising))
                    .mapToDouble(limit -> limit.spare()
                            / (double) limit.cars().stream()
                                    .filter(rising::contains)
                                    .count())
                    .min()
                    .orElseThrow();
            rising.forEach(car -> car.kw += rise);
            limits.stream().filter(limit -> limit.spare() < 1e-9).forEach(limit -> rising.removeAll(limit.cars()));
        }
    }
}
