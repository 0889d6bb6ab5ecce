package dev.evac.model.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.event.EnergySample;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChargesTest {
    private static final long MONDAY = Instant.parse("2026-03-02T00:00:00Z").toEpochMilli();

    @ParameterizedTest
    @CsvSource({
        // 10.5 × 0.69 is 7.245, which rounds up. The fee is 1, and 20 idle minutes cost 2.
        "  ,    , 0,  false, 2,   0,    0,    10.25",
        "  ,    , 20, false, 2,   0,    2.05, 12.30",
        "  ,    , 20, true,  2,   0,    1.71, 10.25",
        "  , 1.5, 0,  false, 1.5, 0,    0,    9.75",
        "10,    , 20, false, 2,   0.25, 2,    12",
        "10,    , 25, true,  2,   0.25, 2,    10"
    })
    void capsComeBeforeTaxAndThePartsAddUp(
            Double cap,
            Double idleCap,
            double percent,
            boolean included,
            double idle,
            double discount,
            double tax,
            double total) {
        ChargingTariff tariff = new ChargingTariff(
                "t", "UTC", 0.69, List.of(), null, 1, new IdleFee(0.1, 10, false, idleCap), cap, percent, included);

        Charges bill = Charges.of(
                tariff,
                0,
                MONDAY,
                MONDAY + Times.HOUR,
                10.5,
                Usage.under(tariff).stoppedAt(MONDAY + 30 * Times.MINUTE),
                2);

        assertThat(bill)
                .isEqualTo(new Charges(
                        "t", 7.25, 0, 1, idle, 20, discount, tax, total, "[{\"kwh\":10.5,\"price\":0.69}]", false));
    }

    /** The other side adds up each minute at the price that the local clock then shows. */
    @ParameterizedTest
    @ValueSource(strings = {"Europe/London", "America/Los_Angeles", "Australia/Lord_Howe", "Asia/Kathmandu"})
    void aBillFromThinnedReadingsInAnyOrderIsThatOfEveryMinute(ZoneId zone) {
        SplittableRandom random = new SplittableRandom(zone.getId().hashCode());
        ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochMilli(MONDAY));
        long around = change == null ? MONDAY : change.getInstant().toEpochMilli();
        for (int trial = 0; trial < 60; trial++) {
            int from = random.nextInt(300);
            int to = from + random.nextInt(1, 600);
            List<OpeningHours.Span> daily = IntStream.range(0, 7)
                    .mapToObj(day -> new OpeningHours.Span(1440 * day + from, 1440 * day + to))
                    .toList();
            ChargingTariff tariff = new ChargingTariff(
                    "t", zone.getId(), 0.5, List.of(new TimeOfUse.Band(daily, 0.2)), null, 0, null, null, 0, false);
            long start = around - random.nextInt(900) * Times.MINUTE;
            int minutes = random.nextInt(1, 1800);

            double kwh = 0;
            double cost = 0;
            List<EnergySample> samples = new ArrayList<>();
            for (int minute = 0; minute < minutes; minute++) {
                ZonedDateTime local =
                        Instant.ofEpochMilli(start + minute * Times.MINUTE).atZone(zone);
                int ofDay = 60 * local.getHour() + local.getMinute();
                double more = random.nextInt(200) / 1000.0;
                kwh += more;
                cost += more * (0.1 + (ofDay >= from && ofDay < to ? 0.2 : 0.5));
                samples.add(new EnergySample(start + (minute + 1) * Times.MINUTE, kwh));
            }
            Collections.shuffle(samples, new Random(trial));
            Usage usage = Usage.NONE;
            for (EnergySample sample : samples) {
                usage = usage.sampled(List.of(sample), tariff.schedule());
            }

            Charges bill = Charges.of(tariff, 0.1, start, start + minutes * Times.MINUTE, kwh, usage, 6);
            assertThat(bill.total()).isCloseTo(cost, within(1e-3));
            assertThat(bill.splitEstimated()).isFalse();
            assertThat(usage.samples()).hasSizeLessThan(16);
        }
    }

    @Test
    void aFeeThatIsSwitchedVeryOftenKeepsLittleAndNeverCostsMore() {
        IdleFee fee = new IdleFee(1, 0, true, null);
        Usage usage = Usage.NONE.stoppedAt(MONDAY);
        for (int minute = 0; minute < 1000; minute++) {
            usage = usage.switched(minute % 2 == 0, MONDAY + minute * Times.MINUTE);
        }

        assertThat(usage.feeSwitches()).hasSize(64);
        assertThat(usage.idleSeconds(fee, MONDAY, MONDAY + Times.DAY)).isEqualTo(32 * 60);
    }
}
