package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.billing.Usage;
import dev.evac.model.event.EnergySample;
import dev.evac.model.event.Event;
import dev.evac.model.event.Finality;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.Plug;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.Sighting;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps each session's {@link Usage}, as far as its tariff needs it. */
final class SessionUsage {
    private SessionUsage() {}

    static Stay sampled(LiveStation station, Stay stay, EnergySample sample) {
        Usage usage = sampled(stay, stay.usage(), List.of(sample));
        boolean grows = usage.samples().size() > stay.usage().samples().size();
        return grows && !StateSizeLimits.hasRoomForVisits(station) ? stay : stay.using(usage);
    }

    /** Takes what an end says, over what was known. */
    static Stay ended(Stay stay, Event.SessionEnd end, Sighting sighting, @Nullable Double kwh) {
        Stay ended = joined(
                stay.with(sighting.time(), null).metered(kwh, stay.lastMeterKwh()),
                new Usage(
                        end.samples(),
                        end.chargingEndedAt(),
                        false,
                        0,
                        List.of(),
                        end.finality() == Finality.PROVISIONAL));
        return end.finality() == Finality.VOID
                ? ended.billed(stay.handle(), stay.bill().waived())
                : ended;
    }

    /** The same, for a stay that already has the end's time and energy. */
    static Stay joined(Stay stay, Usage ofEnd) {
        Usage usage = ofEnd.samples().isEmpty() ? stay.usage() : stay.usage().unsampled();
        List<EnergySample> samples = new ArrayList<>(ofEnd.samples());
        if (stay.kwh() != null) {
            samples.add(new EnergySample(requireNonNull(stay.endedAt()), stay.kwh()));
        }
        if (ofEnd.chargedUntil() != null && !isBeforeStart(stay, ofEnd.chargedUntil())) {
            usage = usage.stoppedAt(ofEnd.chargedUntil());
        }
        return stay.using(sampled(stay, usage, samples).ended(ofEnd.provisional()));
    }

    /** Some clocks count whole seconds. */
    static boolean isBeforeStart(Stay stay, long time) {
        return stay.startedAt() != null && time / Times.SECOND < stay.startedAt() / Times.SECOND;
    }

    /** A car that stopped while it was paused may only have been waiting, so its grace starts with its power. */
    static void pause(LiveStation station, List<Plug> plugs, long now) {
        station.sessions.replaceAll(stay -> {
            Long until = stay.usage().chargedUntil();
            boolean freed = isAt(station.paused, stay) && !isAt(plugs, stay) && stay.endedAt() == null;
            return freed && until != null && until >= stay.usage().switchedAt()
                    ? stay.using(stay.usage().stoppedAt(now))
                    : stay;
        });
        station.paused = StateSizeLimits.forOneRow(plugs);
        station.statusChanged = true;
    }

    /** Stops and starts the idle fees of a station's running sessions. */
    static void watch(LiveStation station, boolean full, long now) {
        station.sessions.replaceAll(stay -> {
            ChargingTariff tariff = stay.bill().tariff();
            IdleFee fee = tariff == null ? null : tariff.idleFee();
            if (fee == null) {
                return stay;
            }
            // Its place is free, whenever its end may come to say that it was over.
            if (stay.endedAt() != null) {
                return stay.using(stay.usage().switched(false, stay.endedAt()));
            }
            boolean mayRun = (full || !fee.onlyWhenFull()) && !stay.usage().held() && !isAt(station.paused, stay);
            return mayRun == stay.usage().mayFeeRun() || (mayRun && !StateSizeLimits.hasRoomForVisits(station))
                    ? stay
                    : stay.using(stay.usage().switched(mayRun, now));
        });
    }

    private static Usage sampled(Stay stay, Usage usage, List<EnergySample> samples) {
        ChargingTariff tariff = stay.bill().tariff();
        return tariff == null ? usage : usage.sampled(samples, tariff.schedule());
    }

    private static boolean isAt(List<Plug> plugs, Stay stay) {
        return plugs.stream()
                .anyMatch(plug ->
                        plug.connector() == stay.connector() && plug.charger().equals(stay.charger()));
    }
}
