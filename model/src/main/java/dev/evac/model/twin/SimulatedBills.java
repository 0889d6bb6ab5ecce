package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.billing.Charges;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.Station;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.Trip;
import dev.evac.model.state.Visit;
import dev.evac.model.time.Times;
import java.util.ListIterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes simulated drivers' outcomes. A served driver's is written once its bill is known. With an idle fee that runs
 * only at a full station, that is when the car leaves.
 */
final class SimulatedBills {
    private final String run;
    private final String zone;
    private final ZoneSettings settings;
    private final ZoneMap map;
    private final SimulatedStations stations;
    private final PriceResponse response;
    private final Consumer<Row> out;
    private final int decimals;

    SimulatedBills(
            String run,
            String zone,
            ZoneSettings settings,
            ZoneMap map,
            SimulatedStations stations,
            PriceResponse response,
            Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.settings = settings;
        this.map = map;
        this.stations = stations;
        this.response = response;
        this.out = out;
        decimals = Denomination.decimalsOf(settings.tariff().currency());
    }

    /** A car whose energy the log lacks pays for a typical session. Without a tariff, so does one that the log gives none. */
    static @Nullable Double billedKwh(@Nullable Double kwh, Station station) {
        return kwh != null && (kwh > 0 || station.terms().tariff() != null)
                ? kwh
                : station.service().typicalKwh();
    }

    void unserved(Trip trip, int station, Result result, boolean lastTry, long now) {
        out.accept(outcome(trip, station, result, lastTry, now, null));
    }

    /** Takes a car whose station already has its departure. */
    void served(Visit visit, int station) {
        IdleFee fee = idleFeeAt(station);
        if (fee != null && fee.onlyWhenFull()) {
            stations.get(station).unbilled.add(visit);
        } else {
            write(fee == null ? visit : heeding(visit, station, fee, visit.startedAt()), station);
        }
    }

    /** To be called whenever a station may have filled, got room, or lost a car. */
    void watch(int station, long now) {
        SimulatedStation simulated = stations.get(station);
        if (simulated.unbilled.isEmpty()) {
            return;
        }
        boolean full = simulated.isInService() && !simulated.hasRoom();
        for (ListIterator<Visit> visits = simulated.unbilled.listIterator(); visits.hasNext(); ) {
            Visit visit = visits.next();
            if (visit.leavesAt() <= now) {
                visits.remove();
                write(visit, station);
            } else if (full != visit.usage().mayFeeRun()) {
                Visit switched = visit.with(visit.leavesAt(), visit.usage().switched(full, now));
                visits.set(full ? heeding(switched, station, requireNonNull(idleFeeAt(station)), now) : switched);
            }
        }
        simulated.markChanged();
        stations.update(station);
    }

    /** A driver who heeds the fee leaves a grace period after the car has charged and the fee is known to run. */
    private Visit heeding(Visit visit, int station, IdleFee fee, long knownAt) {
        long sooner = Math.max(knownAt, requireNonNull(visit.usage().chargedUntil())) + fee.graceMillis();
        if (sooner >= visit.leavesAt()
                || !response.heedsFee(
                        visit.trip().driver(), fee, map.station(station).terms())) {
            return visit;
        }
        stations.get(station).leaveSooner(visit.leavesAt(), sooner, visit.charger());
        return visit.with(sooner, visit.usage());
    }

    private @Nullable IdleFee idleFeeAt(int station) {
        ChargingTariff tariff = map.station(station).terms().tariff();
        return tariff == null ? null : tariff.idleFee();
    }

    private void write(Visit visit, int station) {
        Outcome outcome = outcome(visit.trip(), station, Result.SERVED, true, visit.startedAt(), visit);
        ChargingTariff tariff = map.station(station).terms().tariff();
        out.accept(
                tariff == null
                        ? outcome
                        : outcome.billed(Charges.of(
                                tariff,
                                Charges.surchargeIn(outcome.price(), outcome.normalPrice()),
                                visit.startedAt(),
                                visit.leavesAt(),
                                billedKwh(visit, station),
                                visit.usage(),
                                decimals)));
    }

    /** A car that was given nothing pays for nothing. */
    private @Nullable Double billedKwh(Visit visit, int station) {
        return visit.undeliveredKwh() != null && visit.undeliveredKwh() > 0
                ? visit.kwh()
                : billedKwh(visit.kwh(), map.station(station));
    }

    private Outcome outcome(Trip trip, int number, Result result, boolean lastTry, long now, @Nullable Visit visit) {
        Station station = map.station(number);
        long leftAt = visit == null ? now : visit.leavesAt();
        Double kwh = visit == null ? trip.kwh() : visit.kwh();
        double paid = visit == null ? 0 : trip.price() * settings.tariff().unitsOf(billedKwh(visit, number));
        return new Outcome(
                /* run= */ run,
                /* zone= */ zone,
                /* driver= */ trip.driver(),
                /* tryNumber= */ trip.tryNumber(),
                /* arrivedAt= */ trip.arrivedAt(),
                /* station= */ station.id(),
                /* result= */ result,
                /* routed= */ trip.routed(),
                /* lastTry= */ lastTry,
                /* waitSeconds= */ Times.toSeconds(now - trip.arrivedAt()),
                /* leftAt= */ leftAt,
                /* price= */ trip.price(),
                /* normalPrice= */ map.normalPrice(number, trip.arrivedAt()),
                /* paid= */ paid,
                /* penalty= */ result == Result.BLOCKED ? settings.tariff().penalty() : 0,
                /* kwh= */ kwh == null ? station.service().typicalKwh() : kwh,
                /* detourMiles= */ trip.detourMiles(),
                /* charger= */ null,
                /* session= */ null,
                /* quote= */ null,
                /* postedPrice= */ null,
                /* shadowPrice= */ null,
                /* late= */ false,
                /* inferred= */ false,
                /* delaySeconds= */ visit == null ? null : visit.delaySeconds(),
                /* undeliveredKwh= */ visit == null ? null : visit.undeliveredKwh(),
                /* currency= */ null,
                /* unit= */ null,
                /* inferredBecause= */ null,
                /* revision= */ 0,
                /* revisedAt= */ null,
                /* total= */ paid,
                /* tariff= */ null,
                /* surcharge= */ null,
                /* sessionFee= */ null,
                /* idleFee= */ null,
                /* idleMinutes= */ null,
                /* capDiscount= */ null,
                /* tax= */ null,
                /* bands= */ null,
                /* splitEstimated= */ null);
    }
}
