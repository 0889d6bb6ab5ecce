package dev.evac.cli.input;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.WeeklyHours;
import dev.evac.producers.cell.WiringText;
import dev.evac.producers.list.ListedPower;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.schemas.avro.SchemaNames;
import java.time.Instant;
import java.util.Objects;

/** A survey as the JSON document of {@code evac stations}. */
public final class SurveyJson {
    private SurveyJson() {}

    /** Says what became of a log's rows, if there was a log. */
    public static void putInput(ObjectNode document, SessionCounts counts) {
        if (counts.rows() > 0) {
            ObjectNode input =
                    document.putObject("input").put("rows", counts.rows()).put("usable", counts.usable());
            counts.skipped().forEach(input.putObject("skipped")::put);
            input.put("kwh", counts.kwh())
                    .put("first_start", time(counts.firstStart()))
                    .put("last_end", time(counts.lastEnd()))
                    .put(
                            "time_zone",
                            counts.timeZone() == null ? null : counts.timeZone().getId());
        }
    }

    static ObjectNode of(Survey survey) {
        ObjectNode document = Json.object();
        putInput(document, survey.counts());
        Tariff tariff = survey.tariff();
        document.put("currency", tariff == null ? null : tariff.currency());
        ArrayNode stations = document.putArray("stations");
        survey.stations().forEach(station -> put(stations.addObject(), station, tariff != null));
        survey.readings().forEach(document.putArray("readings")::add);
        survey.warnings().forEach(document.putArray("warnings")::add);
        return document;
    }

    private static void put(ObjectNode node, SurveyedStation surveyed, boolean priced) {
        Station station = surveyed.station();
        Point position = station.position();
        ListedPower power = surveyed.terms().power();
        WeeklyHours hours = surveyed.terms().hours();
        node.put("id", station.id())
                .put("name", station.name())
                .put("lat", position == null ? null : Double.valueOf(position.y()))
                .put("lon", position == null ? null : Double.valueOf(position.x()))
                .put("class", station.speedClass().name())
                .put("class_from", surveyed.classSource())
                .put("places", station.capacity().connectors())
                .put("places_from", surveyed.placesSource())
                .put("slots", surveyed.inSlots().slots())
                .put("storage", surveyed.inSlots().storage())
                .put("kw", station.service().chargerKw())
                .put("connection", power.connection())
                .put("proposed_connection", surveyed.proposedConnection())
                .put("grid_kw", power.gridKw())
                .put("battery_kwh", power.batteryKwh())
                .put("battery_kw", power.batteryKw())
                .put("other_load_kw", power.otherLoadKw())
                .put("feeder", power.feeder())
                .put("feeder_kw", power.feederKw())
                .put("grid_amps", power.gridAmps())
                .put("feeder_amps", power.feederAmps())
                .put("volts", power.volts())
                .put("access", SchemaNames.symbol(station.access()))
                .put("hours", hours == null ? null : hours.format())
                .put("price", priced ? Double.valueOf(station.terms().normalPrice()) : null)
                .put("target", station.terms().target())
                .put("zone", surveyed.terms().zone())
                .put("sessions", surveyed.sessions())
                .put("mean_stay_minutes", Math.rint(6000 / station.service().leaveRatePerHour()) / 100)
                .put("typical_kwh", station.service().typicalKwh())
                .put("in_service", surveyed.isEverInService());
        ArrayNode chargers = node.putArray("chargers");
        for (Charger charger : surveyed.chargers()) {
            boolean serves = charger.isEverInService();
            ChargerControl control = charger.control();
            chargers.addObject()
                    .put("id", charger.id().isEmpty() ? null : charger.id())
                    .put("places", charger.places())
                    .put("kw", charger.kw())
                    .put("shared_kw", charger.sharedKw())
                    .put("phases", control.wiring() == null ? null : WiringText.format(control.wiring()))
                    .put("fallback_kw", control.fallbackKw())
                    .put("limit_unit", Objects.toString(control.limitUnit(), null))
                    .put("stack_level", control.stackLevel())
                    .put("settle_seconds", control.settleSeconds())
                    .put("in_service", serves)
                    .put("from", serves && charger.from() > 0 ? time(charger.from()) : null)
                    .put("to", serves && charger.to() != Times.NEVER ? time(charger.to()) : null);
        }
    }

    private static String time(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }
}
