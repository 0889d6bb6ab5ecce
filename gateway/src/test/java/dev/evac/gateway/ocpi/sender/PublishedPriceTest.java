package dev.evac.gateway.ocpi.sender;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.billing.Charges;
import dev.evac.model.billing.Usage;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds evac's bill against one that is worked out, minute by minute, from nothing but the published JSON. */
class PublishedPriceTest {
    private static final List<ZoneId> ZONES = Stream.of("Europe/Berlin", "America/New_York", "Australia/Lord_Howe")
            .map(ZoneId::of)
            .toList();

    /** A car that takes {@code kw} for some minutes from {@code start}, and then stays for some more. */
    private record Car(long start, int charging, int idle, double kw) {
        double kwh() {
            return kw * charging / 60;
        }
    }

    @Test
    void aBillFromThePublishedTariffIsEvacsOrLessWhereOcpiLacksTheWords() {
        Random random = new Random(19);
        int exact = 0;
        int lower = 0;
        for (int round = 0; round < 1500; round++) {
            ZoneId zone = ZONES.get(random.nextInt(ZONES.size()));
            ChargingTariff tariff = tariff(random, zone);
            ZoneId locations = random.nextInt(10) == 0 ? ZoneId.of("Asia/Tokyo") : zone;
            double surcharge = random.nextInt(3) * 0.13;
            Car car = car(random, zone);
            JsonNode json = BoundedJson.parse(new PublishedPrice(tariff, 9, PriceUnit.KWH, "EUR", locations)
                    .json(surcharge)
                    .toString());

            double roaming = billFrom(json, locations, car);

            long charged = car.start() + car.charging() * Times.MINUTE;
            Usage usage = Usage.under(tariff)
                    .switched(true, car.start() + random.nextInt(2) * Times.DAY)
                    .stoppedAt(charged);
            double own = Charges.of(
                            tariff, surcharge, car.start(), charged + car.idle() * Times.MINUTE, car.kwh(), usage, 2)
                    .total();
            // evac rounds energy, idle fee and tax to the cent, and OCPI a price to four decimals.
            double rounding = 0.01;
            String example = "%s with %s for %s: %s".formatted(tariff, surcharge, car, json);
            assertThat(roaming).as(example).isLessThan(own + rounding);
            if (!json.has("tariff_alt_text")) {
                assertThat(roaming).as(example).isGreaterThan(own - rounding);
                exact++;
            }
            lower += roaming < own - rounding ? 1 : 0;
        }
        assertThat(exact).isGreaterThan(700);
        assertThat(lower).isGreaterThan(100);
    }

    @Test
    void pricesAreWithoutTaxAndANightIsCutAtMidnight() {
        TimeOfUse.Band fridayNight =
                new TimeOfUse.Band(List.of(new OpeningHours.Span(4 * 1440 + 22 * 60, 5 * 1440 + 6 * 60)), 0.3);
        ChargingTariff tariff = new ChargingTariff(
                "t",
                "Europe/Berlin",
                0.6,
                List.of(fridayNight),
                0.66,
                0,
                new IdleFee(0.1, 15, true, 12.0),
                60.0,
                20,
                true);

        assertThat(new PublishedPrice(tariff, 9, PriceUnit.KWH, "EUR", ZONES.get(0)).json(0.12))
                .isEqualTo(BoundedJson.parse("""
                {"currency": "EUR", "max_price": {"excl_vat": 50.0, "incl_vat": 60.0}, "elements": [
                  {"price_components": [{"type": "ENERGY", "price": 0.35, "vat": 20.0, "step_size": 1}],
                   "restrictions": {"start_time": "22:00", "end_time": "00:00", "day_of_week": ["FRIDAY"]}},
                  {"price_components": [{"type": "ENERGY", "price": 0.35, "vat": 20.0, "step_size": 1}],
                   "restrictions": {"start_time": "00:00", "end_time": "06:00", "day_of_week": ["SATURDAY"]}},
                  {"price_components": [{"type": "ENERGY", "price": 0.55, "vat": 20.0, "step_size": 1}]}],
                 "tariff_alt_text": [{"language": "en", "text": "The operator has an idle fee of 0.1 EUR a minute with tax, \
                from 15 minutes after the end of charging, while the station is full, up to 12 EUR."}]}"""));
    }

    @ParameterizedTest
    @CsvSource({"KWH, ENERGY", "SESSION, FLAT"})
    void aPlainPriceIsOneElement(PriceUnit unit, String dimension) {
        assertThat(new PublishedPrice(null, 0.5, unit, "EUR", ZoneOffset.UTC).json(0.1))
                .hasToString("""
                {"currency":"EUR","elements":[{"price_components":[{"type":"%s","price":0.6,"step_size":1}]}]}""".formatted(dimension));
    }

    private static ChargingTariff tariff(Random random, ZoneId zone) {
        List<TimeOfUse.Band> bands = new ArrayList<>();
        for (int band = random.nextInt(4); band > 0; band--) {
            int from = 15 * random.nextInt(96);
            int minutes = random.nextInt(8) == 0 ? 3000 : 15 * (1 + random.nextInt(60));
            List<OpeningHours.Span> spans = new ArrayList<>();
            for (int start = from; start < OpeningHours.MINUTES_PER_WEEK; start += 1440 * (1 + random.nextInt(3) / 2)) {
                spans.add(new OpeningHours.Span(start, Math.min(OpeningHours.MINUTES_PER_WEEK, start + minutes)));
            }
            bands.add(new TimeOfUse.Band(spans, random.nextInt(80) / 100.0));
        }
        IdleFee fee = new IdleFee(
                0.07, random.nextInt(4) == 3 ? 20 : 0, random.nextInt(5) == 0, random.nextInt(5) == 0 ? 3.0 : null);
        return new ChargingTariff(
                "t",
                zone.getId(),
                (20 + random.nextInt(60)) / 100.0,
                bands,
                random.nextBoolean() ? 0.85 : null,
                random.nextInt(3) * 0.45,
                random.nextBoolean() ? fee : null,
                random.nextInt(4) == 0 ? 25.0 : null,
                List.of(0.0, 7.7, 21.0).get(random.nextInt(3)),
                random.nextBoolean());
    }

    /** Half of them charge in a night in which the clocks change. */
    private static Car car(Random random, ZoneId zone) {
        Instant some = Instant.parse("2026-01-01T00:00:00Z").plus(Duration.ofMinutes(random.nextInt(525_600)));
        Instant near = random.nextBoolean()
                ? some
                : zone.getRules().nextTransition(some).getInstant();
        int charging = 1 + random.nextInt(600);
        return new Car(
                near.toEpochMilli() - random.nextInt(charging) * Times.MINUTE,
                charging,
                random.nextInt(180),
                0.06 * (50 + random.nextInt(130)));
    }

    /** With tax, by the rules of OCPI's Tariffs module. */
    private static double billFrom(JsonNode tariff, ZoneId zone, Car car) {
        double bill = priceAt(tariff, "FLAT", Instant.ofEpochMilli(car.start()).atZone(zone));
        for (int minute = 0; minute < car.charging() + car.idle(); minute++) {
            ZonedDateTime time =
                    Instant.ofEpochMilli(car.start() + minute * Times.MINUTE).atZone(zone);
            bill += (minute < car.charging()
                            ? car.kw() * priceAt(tariff, "ENERGY", time)
                            : priceAt(tariff, "PARKING_TIME", time))
                    / 60;
        }
        return Math.min(bill, tariff.at("/max_price/incl_vat").asDouble(bill));
    }

    private static double priceAt(JsonNode tariff, String dimension, ZonedDateTime time) {
        for (JsonNode element : tariff.path("elements")) {
            for (JsonNode component : element.path("price_components")) {
                if (component.path("type").asText().equals(dimension) && holds(element.path("restrictions"), time)) {
                    return component.path("price").asDouble()
                            * (1 + component.path("vat").asDouble() / 100);
                }
            }
        }
        return 0;
    }

    private static boolean holds(JsonNode restrictions, ZonedDateTime time) {
        String clock = time.toLocalTime().toString();
        String end = restrictions.path("end_time").asText("00:00");
        return clock.compareTo(restrictions.path("start_time").asText("00:00")) >= 0
                && (end.equals("00:00") || clock.compareTo(end) < 0)
                && (!restrictions.has("day_of_week")
                        || restrictions
                                .path("day_of_week")
                                .valueStream()
                                .anyMatch(day ->
                                        day.asText().equals(time.getDayOfWeek().name())));
    }
}
