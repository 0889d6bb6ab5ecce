package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.roster.ListedSupply;
import dev.evac.gateway.roster.PowerTrees;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns one charger's meter values into what its places draw: from power, or else current, or else the register. */
final class PowerReadings {
    /** A register gives a mean once that is this exact, or a minute has passed. */
    private static final double EXACT_SHARE = 0.1;

    private static final double EXACT_KW = 0.3;
    private static final double WH_PER_KWH = 1000;

    /** {@code time} is the charger's, if its clock runs. */
    private record Register(double kwh, long time, boolean byCharger) {}

    private final Map<Integer, Register> registers = new HashMap<>();

    /** A session starts or ends, and the register may too. */
    void forget(int connector) {
        registers.remove(connector);
    }

    /** {@code samples} are of one moment, whose {@code time} is null if the charger's clock does not run. */
    Event.@Nullable Meter read(CallContext context, int connector, List<JsonNode> samples, @Nullable Long time) {
        ListedSupply supply = requireNonNull(context.entry().supply());
        ListedSupply.Rating rating = supply.chargers().get(context.charger());
        if (rating == null) {
            return null;
        }
        Envelope envelope = new Envelope(null, true, context.entry().id(), context.charger(), null, null);
        boolean ac = context.entry().station().speedClass() == SpeedClass.AC;
        double kwPerAmp = supply.phases().volts() / 1000;
        int phases = PowerTrees.wiringOf(context.entry(), rating).phases();
        MeterSamples power = MeterSamples.power(samples);
        MeterSamples current = MeterSamples.current(samples);
        Double kw = power.value();
        Double overall = current.value();
        Double volts = MeterSamples.voltage(samples).value();
        Double amps = null;
        if (ac && !current.phases().isEmpty()) {
            amps = Collections.max(current.phases());
            kw = kw != null
                    ? kw
                    : current.phases().stream()
                            .mapToDouble(each -> each * kwPerAmp)
                            .sum();
        } else if (ac && !power.phases().isEmpty()) {
            amps = Collections.max(power.phases()) / kwPerAmp;
        } else if (kw == null && !ac && overall != null && volts != null) {
            kw = overall * volts / 1000;
        }
        Double kwh = MeterSamples.energy(samples).value();
        // A current with no phase may be that of each, or their sum, so a register says more.
        if (kw == null && ac && overall != null && (phases == 1 || kwh == null)) {
            amps = overall;
            kw = overall * kwPerAmp * phases;
        }
        if (kw != null) {
            return new Event.Meter(envelope, connector, kw, amps, 0);
        }
        return kwh == null
                ? null
                : mean(envelope, connector, new Register(kwh, time == null ? context.now() : time, time != null));
    }

    private Event.@Nullable Meter mean(Envelope envelope, int connector, Register next) {
        Register before = registers.putIfAbsent(connector, next);
        if (before == null) {
            return null;
        }
        long millis = next.time() - before.time();
        if (millis < 0 || next.kwh() < before.kwh() || next.byCharger() != before.byCharger()) {
            registers.put(connector, next);
            return null;
        }
        double hours = Times.toHours(Math.max(1, millis));
        double kw = (next.kwh() - before.kwh()) / hours;
        boolean toTheSecond =
                !next.byCharger() || (next.time() % Times.SECOND == 0 && before.time() % Times.SECOND == 0);
        double error = Math.min(step(before.kwh()), step(next.kwh())) / hours
                + kw * (toTheSecond ? 1000.0 : 100.0) / (double) Math.max(1, millis);
        if (error > Math.max(EXACT_KW, EXACT_SHARE * kw) && millis < Times.MINUTE) {
            return null;
        }
        registers.put(connector, next);
        return new Event.Meter(envelope, connector, kw, null, error);
    }

    /** The coarsest step in which a register with this reading may count. */
    private static double step(double kwh) {
        long wh = Math.round(kwh * WH_PER_KWH);
        return (wh % 100 == 0 ? 100 : wh % 10 == 0 ? 10 : 1) / WH_PER_KWH;
    }
}
