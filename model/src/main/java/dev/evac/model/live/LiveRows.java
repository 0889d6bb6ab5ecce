package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.billing.Charges;
import dev.evac.model.billing.Usage;
import dev.evac.model.controller.Controller;
import dev.evac.model.controller.PriceRecord;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.pricing.StationView;
import dev.evac.model.row.Booking;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceStep;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.row.RunningSession;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.Denomination;
import dev.evac.model.state.LiveStationState.Bill;
import dev.evac.model.state.LiveStationState.Lock;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the rows that only a live zone has. It changes nothing. */
final class LiveRows {
    private final String run;
    private final String zone;
    private final LiveZoneContext context;
    private final Consumer<Row> out;

    LiveRows(String run, LiveZoneContext context, Consumer<Row> out) {
        this.run = run;
        this.context = context;
        this.out = out;
        zone = context.zone();
    }

    void status(LiveStation station, long validUntil) {
        StationView view = context.controller().view(station.number);
        out.accept(new StationStatus(
                /* run= */ run,
                /* zone= */ zone,
                /* station= */ station.id(),
                /* postedAt= */ context.now(),
                /* validUntil= */ validUntil,
                /* retired= */ station.retired,
                /* pricing= */ context.isPricing(station),
                /* stale= */ station.posted.isStale(),
                /* price= */ station.posted.price(),
                /* normalPrice= */ view.normalPrice(),
                /* shadowPrice= */ station.posted.shadow(),
                /* places= */ view.inService().places(),
                /* free= */ view.inService().free(view.busy(), view.charges()),
                /* busy= */ view.busy(),
                /* onTheWay= */ view.onTheWay(),
                /* charges= */ view.charges(),
                /* ratePerHour= */ view.ratePerHour(),
                /* thresholdPerHour= */ view.thresholdPerHour(),
                /* served= */ station.served,
                /* blocked= */ station.blocked,
                /* routedIn= */ station.routedIn,
                /* repeats= */ station.repeats,
                /* heardAt= */ station.heardNoEarlierThan(context.now(), context.rules()),
                /* silentChargers= */ station.silentChargers(),
                /* settings= */ context.settings().values(),
                /* overrides= */ new TreeMap<>(context.configuration().overrides()),
                /* plugs= */ station.plugs(),
                /* gridKw= */ station.grid == null ? null : station.grid.value(),
                /* expectedKw= */ station.expectedKw(),
                /* poweredCars= */ view.poweredCars() == Integer.MAX_VALUE ? null : Integer.valueOf(view.poweredCars()),
                /* why= */ why(station),
                /* sessions= */ running(station),
                /* paused= */ station.paused,
                /* pilot= */ context.pilot().plan(),
                /* steady= */ station.steadySenders()));
    }

    private static List<RunningSession> running(LiveStation station) {
        List<RunningSession> running = new ArrayList<>();
        for (Stay stay : station.sessions) {
            Bill bill = stay.bill();
            Denomination denomination = requireNonNull(bill.denomination());
            ChargingTariff tariff = bill.tariff();
            if (stay.startedAt() != null) {
                running.add(new RunningSession(
                        stay.charger(),
                        stay.handle(),
                        stay.startedAt(),
                        bill.price(),
                        bill.normalPrice(),
                        denomination.currency(),
                        denomination.unit(),
                        bill.quote(),
                        tariff == null ? null : tariff.id(),
                        tariff != null && tariff.idleFee() != null));
            }
        }
        Collections.reverse(running);
        return StateSizeLimits.sessionsForOneRow(running);
    }

    private @Nullable String why(LiveStation station) {
        Controller controller = context.controller();
        if (controller.price(station.number) <= context.normalPrice(station)) {
            return null;
        }
        PriceRecord record = controller.recordPrice(station.number, context.rules(), context.isPricing(station));
        StringBuilder why = new StringBuilder(record.working().reason());
        double before = controller.price(station.number);
        for (PriceStep step : record.steps()) {
            // Only the steps that can keep a surcharge from being posted.
            if (List.of("fresh", "shadow", "price").contains(step.name()) && step.value() < before) {
                why.append(' ').append(step.why());
            }
            before = step.value();
        }
        return why.toString();
    }

    /** A quote's offers, nearest first. {@code recommended} is a station's number. */
    void offers(String quote, List<QuoteHandler.Candidate> offers, int recommended) {
        for (int rank = 0; rank < offers.size(); rank++) {
            LiveStation station = offers.get(rank).station();
            StationView view = context.controller().view(station.number);
            boolean pricing = context.isPricing(station);
            PriceRecord record = context.controller().recordPrice(station.number, context.rules(), pricing);
            out.accept(new QuotedOffer(
                    /* run= */ run,
                    /* zone= */ zone,
                    /* quote= */ quote,
                    /* station= */ station.id(),
                    /* rank= */ rank,
                    /* offers= */ offers.size(),
                    /* quotedAt= */ context.now(),
                    /* recommended= */ station.number == recommended,
                    /* miles= */ offers.get(rank).miles(),
                    /* price= */ station.posted.price(),
                    /* normalPrice= */ view.normalPrice(),
                    /* shadowPrice= */ station.posted.shadow(),
                    /* stale= */ station.posted.isStale(),
                    /* policy= */ context.settings().zone().pricing().policy(),
                    /* ratePerHour= */ view.ratePerHour(),
                    /* thresholdPerHour= */ view.thresholdPerHour(),
                    /* places= */ view.inService().places(),
                    /* free= */ view.inService().free(view.busy(), view.charges()),
                    /* busy= */ view.busy(),
                    /* onTheWay= */ view.onTheWay(),
                    /* charges= */ view.charges(),
                    /* reason= */ record.working().reason(),
                    /* formula= */ record.working().formula(),
                    /* inputs= */ record.working().inputsAsText(),
                    /* heldUntil= */ record.heldUntil(),
                    /* pricing= */ pricing,
                    /* steps= */ PriceStep.toText(record.steps()),
                    /* expectedKw= */ station.expectedKw()));
        }
    }

    void placement(
            String charger,
            LiveStation station,
            boolean listed,
            long finishedBy,
            List<Long> sessions,
            List<ChargerPlacement.Unfinished> unfinished) {
        out.accept(new ChargerPlacement(
                /* run= */ run,
                /* zone= */ zone,
                /* charger= */ charger,
                /* station= */ station.id(),
                /* listed= */ listed,
                /* changedAt= */ context.now(),
                /* finishedBy= */ finishedBy,
                /* sessions= */ sessions,
                /* unfinished= */ unfinished));
    }

    void booking(LiveStation station, Lock lock) {
        Denomination denomination = requireNonNull(lock.bill().denomination());
        out.accept(new Booking(
                /* run= */ run,
                /* zone= */ zone,
                /* quote= */ lock.quote(),
                /* station= */ station.id(),
                /* status= */ lock.status(),
                /* acceptedAt= */ lock.acceptedAt(),
                /* changedAt= */ context.now(),
                /* lockedUntil= */ lock.lockedUntil(),
                /* price= */ lock.bill().price(),
                /* routed= */ lock.bill().routed(),
                /* currency= */ denomination.currency(),
                /* unit= */ denomination.unit()));
    }

    static String driverOf(Stay stay) {
        return Objects.requireNonNullElse(stay.driver(), stay.charger() + "/" + stay.session());
    }

    void served(LiveStation station, Stay stay, @Nullable Double kwh, @Nullable String inferredBecause) {
        Outcome outcome = outcomeOf(station, stay, kwh, inferredBecause);
        out.accept(stay.revision() == 0 ? outcome : new Correction(/* outcome= */ outcome));
    }

    Outcome outcomeOf(LiveStation station, Stay stay, @Nullable Double kwh, @Nullable String inferredBecause) {
        long leftAt = Objects.requireNonNullElse(stay.endedAt(), context.now());
        long arrivedAt = Objects.requireNonNullElse(stay.startedAt(), leftAt);
        long longest = Guesses.NO_END.equals(inferredBecause) ? SessionMark.LONGEST_SESSION : Times.LATEST;
        long endedAt = Math.max(arrivedAt, Math.min(leftAt, arrivedAt + longest));
        return outcome(
                station, driverOf(stay), Result.SERVED, stay.bill(), arrivedAt, endedAt, kwh, stay, inferredBecause);
    }

    /** The outcome of a driver of whom only the app has spoken. */
    void reported(LiveStation station, Lock lock, Result result) {
        long now = context.now();
        String because = result == Result.SERVED ? Guesses.NO_SESSION : null;
        out.accept(outcome(station, lock.quote(), result, lock.bill(), now, now, null, null, because));
    }

    /** A price for each kWh makes no bill without the energy, and evac does not guess at money. */
    private Outcome outcome(
            LiveStation station,
            String driver,
            Result result,
            Bill bill,
            long arrivedAt,
            long leftAt,
            @Nullable Double kwh,
            @Nullable Stay stay,
            @Nullable String inferredBecause) {
        Denomination denomination = requireNonNull(bill.denomination());
        Double paid = result == Result.SERVED ? denomination.bill(bill.price(), kwh) : null;
        int revision = stay == null ? 0 : stay.revision();
        Outcome outcome = new Outcome(
                /* run= */ run,
                /* zone= */ zone,
                /* driver= */ driver,
                /* tryNumber= */ 1,
                /* arrivedAt= */ arrivedAt,
                /* station= */ station.id(),
                /* result= */ result,
                /* routed= */ bill.routed(),
                /* lastTry= */ true,
                /* waitSeconds= */ 0,
                /* leftAt= */ leftAt,
                /* price= */ bill.price(),
                /* normalPrice= */ bill.normalPrice(),
                /* paid= */ paid == null ? 0 : paid,
                /* penalty= */ result == Result.BLOCKED
                        ? context.settings().zone().tariff().penalty()
                        : 0,
                /* kwh= */ kwh,
                /* detourMiles= */ bill.detourMiles(),
                /* charger= */ stay == null ? null : stay.charger(),
                /* session= */ stay == null ? null : stay.handle(),
                /* quote= */ bill.quote(),
                /* postedPrice= */ bill.postedPrice(),
                /* shadowPrice= */ bill.shadowPrice(),
                /* late= */ stay != null && stay.late(),
                /* inferred= */ inferredBecause != null,
                /* delaySeconds= */ null,
                /* undeliveredKwh= */ null,
                /* currency= */ denomination.currency(),
                /* unit= */ denomination.unit(),
                /* inferredBecause= */ inferredBecause,
                /* revision= */ revision,
                /* revisedAt= */ revision == 0 ? null : context.now(),
                /* total= */ paid == null ? 0 : paid,
                /* tariff= */ null,
                /* surcharge= */ null,
                /* sessionFee= */ null,
                /* idleFee= */ null,
                /* idleMinutes= */ null,
                /* capDiscount= */ null,
                /* tax= */ null,
                /* bands= */ null,
                /* splitEstimated= */ null);
        ChargingTariff tariff = bill.tariff();
        if (stay == null || tariff == null) {
            return outcome;
        }
        // Nobody is charged for time up to an end that evac has only guessed.
        Usage usage = Guesses.NO_END.equals(inferredBecause) ? stay.usage().withoutFeeFrom(arrivedAt) : stay.usage();
        return outcome.billed(
                Charges.of(tariff, bill.surcharge(), arrivedAt, leftAt, kwh, usage, denomination.decimals()));
    }
}
