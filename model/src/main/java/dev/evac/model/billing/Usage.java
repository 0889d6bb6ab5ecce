package dev.evac.model.billing;

import dev.evac.model.api.Internal;
import dev.evac.model.event.ChargingPhase;
import dev.evac.model.event.EnergySample;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a tariff needs to know of a session, beyond its start, its end and its energy.
 *
 * @param samples oldest first: those on either side of each change of price, and the newest
 * @param chargedUntil null while the car is not known to have stopped charging
 * @param held whether its charger offers it nothing
 * @param knownAt the time of the newest word on whether the car charges
 * @param feeSwitches an idle fee may run from the first of these times to the second, from the third to the fourth,
 *     and so on
 * @param provisional whether its end may yet be reported with other figures
 */
@Internal
public record Usage(
        List<EnergySample> samples,
        @Nullable Long chargedUntil,
        boolean held,
        long knownAt,
        List<Long> feeSwitches,
        boolean provisional) {
    public static final Usage NONE = new Usage(List.of(), null, false, 0, List.of(), false);

    /** Past this many of either, the oldest go. The energy is then split by time, and the fee is less. */
    private static final int MOST_KEPT = 64;

    /** A car that takes less than this is idle, since a full one may still run its fans. */
    private static final double IDLE_KW = 0.5;

    /** That of a session of which nothing is known yet, and so not that its station was full either. */
    public static Usage under(@Nullable ChargingTariff tariff) {
        IdleFee fee = tariff == null ? null : tariff.idleFee();
        return NONE.switched(fee != null && !fee.onlyWhenFull(), 0);
    }

    /** Takes in readings, in any order. One that shows the car charging after it had stopped moves that moment on. */
    public Usage sampled(List<EnergySample> more, PriceSchedule schedule) {
        List<EnergySample> kept = new ArrayList<>();
        Long until = chargedUntil;
        long known = knownAt;
        for (EnergySample sample : Stream.concat(samples.stream(), more.stream())
                .sorted(Comparator.comparingLong(EnergySample::time))
                .toList()) {
            int size = kept.size();
            EnergySample last = size == 0 ? null : kept.get(size - 1);
            if (last != null && (sample.kwh() < last.kwh() || sample.time() == last.time())) {
                continue;
            }
            if (last != null && isCharging(last, sample)) {
                known = Math.max(known, last.time() + 1);
                if (until != null && last.time() >= until) {
                    until = sample.time();
                }
            }
            // The first reading after the end of charging is what shows whether the car has charged again.
            if (size > 1
                    && schedule.nextChangeAfter(kept.get(size - 2).time()) >= sample.time()
                    && (until == null
                            || kept.get(size - 2).time() >= until
                            || kept.get(size - 1).time() < until)) {
                kept.remove(size - 1);
            }
            kept.add(sample);
        }
        return new Usage(newest(kept), until, held, known, feeSwitches, provisional);
    }

    /** The same, but for the readings that came before. */
    public Usage unsampled() {
        return new Usage(List.of(), chargedUntil, held, knownAt, feeSwitches, provisional);
    }

    /** A repeat of the end of charging keeps the first time. News that was overtaken can only shorten the idle time. */
    public Usage in(ChargingPhase phase, long time) {
        if (time < knownAt) {
            if (phase == ChargingPhase.ENDED || chargedUntil == null || time < chargedUntil) {
                return this;
            }
            return phase == ChargingPhase.CHARGING ? stoppedAt(knownAt) : withoutFeeFrom(time);
        }
        return switch (phase) {
            case CHARGING -> new Usage(samples, null, false, time, feeSwitches, provisional);
            case HELD -> new Usage(samples, chargedUntil, true, time, feeSwitches, provisional).withoutFeeFrom(time);
            case ENDED -> new Usage(samples, endOfCharging(time), false, time, feeSwitches, provisional);
        };
    }

    public Usage stoppedAt(long time) {
        return new Usage(samples, time, held, knownAt, feeSwitches, provisional);
    }

    public Usage ended(boolean provisionally) {
        return new Usage(samples, chargedUntil, held, knownAt, feeSwitches, provisionally);
    }

    public boolean mayFeeRun() {
        return feeSwitches.size() % 2 == 1;
    }

    /** When that last changed. */
    public long switchedAt() {
        return feeSwitches.isEmpty() ? 0 : feeSwitches.get(feeSwitches.size() - 1);
    }

    public Usage switched(boolean feeMayRun, long time) {
        if (feeMayRun == mayFeeRun()) {
            return this;
        }
        List<Long> switches =
                new ArrayList<>(feeSwitches.subList(feeSwitches.size() < MOST_KEPT ? 0 : 2, feeSwitches.size()));
        switches.add(Math.max(time, switchedAt()));
        return new Usage(samples, chargedUntil, held, knownAt, List.copyOf(switches), provisional);
    }

    /** Takes back whatever fee has run since a time. */
    public Usage withoutFeeFrom(long time) {
        List<Long> before = feeSwitches.stream().filter(at -> at < time).toList();
        return new Usage(samples, chargedUntil, held, knownAt, before, provisional).switched(false, time);
    }

    /** The whole seconds for which the fee is owed, in a session between two times. */
    long idleSeconds(IdleFee fee, long start, long end) {
        if (chargedUntil == null) {
            return 0;
        }
        long stopped = Math.max(start, Math.min(end, chargedUntil));
        long millis = 0;
        for (int on = 0; on < feeSwitches.size(); on += 2) {
            // Such a fee stands still only while the car is held back, and one that stopped then may have been waiting.
            if (!fee.onlyWhenFull() && (on == 0 || feeSwitches.get(on - 1) <= stopped)) {
                stopped = Math.max(stopped, feeSwitches.get(on));
            }
            long off = on + 1 < feeSwitches.size() ? feeSwitches.get(on + 1) : end;
            millis += Math.max(0, Math.min(end, off) - Math.max(stopped + fee.graceMillis(), feeSwitches.get(on)));
        }
        return millis / Times.SECOND;
    }

    /** An end that is later than the newest word was only worked out, so this report is no repeat of it. */
    private long endOfCharging(long reportedAt) {
        if (chargedUntil == null) {
            return reportedAt;
        }
        return chargedUntil <= knownAt ? chargedUntil : Math.max(chargedUntil, reportedAt);
    }

    private static boolean isCharging(EnergySample from, EnergySample to) {
        return to.kwh() - from.kwh() > IDLE_KW * Times.toHours(to.time() - from.time());
    }

    private static List<EnergySample> newest(List<EnergySample> all) {
        return List.copyOf(all.subList(Math.max(0, all.size() - MOST_KEPT), all.size()));
    }
}
