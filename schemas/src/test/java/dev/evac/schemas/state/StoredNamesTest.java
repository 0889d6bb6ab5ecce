package dev.evac.schemas.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.network.Access;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.row.Booking;
import dev.evac.model.row.Result;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.state.StateRecord;
import dev.evac.model.state.Trip;
import dev.evac.schemas.avro.SchemaNames;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Java names that are spelt out in stored data. A rename that also changed the schema's file would compile and start,
 * and then fail to find what users have stored. Lists may grow.
 */
class StoredNamesTest {
    @Test
    void aStateRecordsClassNamesItsStoreKey() {
        assertThat(StateRecord.class.getPermittedSubclasses())
                .extracting(StateFormat::nameOf)
                .contains(
                        words(
                                "settings-state zone-state listing-state station-state week-state pattern-state"
                                        + " live-zone-state live-station-state seen-state bookmark-state marks-state guess-state tree-state supply-state charger-state pilot-state use-state"));
    }

    @Test
    void anEventsClassNamesItsKindInTheLogAndTheSpool() {
        assertThat(Event.class.getPermittedSubclasses())
                .extracting(kind -> SchemaNames.snakeCase(kind.getSimpleName()))
                .contains(words("settings listing in_service request tick end configure adjust install retire"
                        + " session_start session_end status heartbeat battery grid_limit quote accept arrival"
                        + " tick_all install_tree cars powered meter limit_applied link pilot history"));
    }

    @Test
    void aReportsClassNameIsHashedIntoTheIdsThatAZoneRemembers() {
        assertThat(Event.class.getPermittedSubclasses())
                .filteredOn(Report.class::isAssignableFrom)
                .extracting(Class::getSimpleName)
                .contains(words("SessionStart SessionEnd Status Heartbeat Battery GridLimit"));
    }

    @Test
    void aReportsComponentsNameItsFieldsInTheSpoolWhichHasNoSchema() {
        Map.of(
                        Envelope.class, "id direct station charger deviceTime silentAfterMillis",
                        Event.SessionStart.class, "envelope connector session handle meterKwh quote shownPrice",
                        Event.SessionEnd.class, "envelope handle kwh meterKwh",
                        Event.Status.class, "envelope connector status",
                        Event.Heartbeat.class, "envelope",
                        Event.Battery.class, "envelope kwh",
                        Event.GridLimit.class, "envelope kw")
                .forEach((type, names) -> assertThat(type.getRecordComponents())
                        .extracting(RecordComponent::getName)
                        .contains(words(names)));
    }

    /** A result's name is also hashed into the digest, and a speed class's is part of a zone's id. */
    @Test
    void anEnumsConstantsNameItsSymbols() {
        Map.of(
                        Result.class, "SERVED BLOCKED DECLINED",
                        SpeedClass.class, "AC DC",
                        Access.class, "PUBLIC RESTRICTED UNKNOWN",
                        PriceUnit.class, "SESSION KWH INDEX",
                        PlaceStatus.class, "FREE HELD OCCUPIED OUT",
                        Booking.Status.class, "ACCEPTED ARRIVED SERVED BLOCKED EXPIRED",
                        Trip.Phase.class, "DRIVING QUEUING WAITING")
                .forEach((type, names) -> assertThat(
                                Arrays.stream(type.getEnumConstants()).map(constant -> constant.name()))
                        .contains(words(names)));
    }

    private static String[] words(String text) {
        return text.split(" ", -1);
    }
}
