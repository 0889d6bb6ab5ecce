package dev.evac.gateway.ocpi.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiParty;

/** The two objects by which OCPI tells of a session. */
public enum ChargeKind {
    SESSION("sessions", "Session", "kwh location_id evse_uid connector_id status"),
    CDR(
            "cdrs",
            "CDR",
            "session_id cdr_location tariffs total_fixed_cost total_energy total_energy_cost total_time total_time_cost"
                    + " total_parking_time total_parking_cost total_reservation_cost credit credit_reference_id"
                    + " home_charging_compensation");

    private static final String OF_BOTH = "country_code party_id id start_date_time end_date_time auth_method meter_id"
            + " currency charging_periods total_cost last_updated";

    private final String module;
    private final String label;
    private final String keptFields;

    ChargeKind(String module, String label, String ownFields) {
        this.module = module;
        this.label = label;
        keptFields = OF_BOTH + " " + ownFields;
    }

    public String module() {
        return module;
    }

    public String label() {
        return label;
    }

    /**
     * Drops every field that is not known to be impersonal. Besides {@code cdr_token}, a driver can be named by an
     * authorization's reference, signed meter data, a remark, or a field of the sender's own.
     */
    ObjectNode withoutDriver(ObjectNode object) {
        return object.retain(keptFields.split(" ", -1));
    }

    String keyOf(OcpiParty party, String id) {
        return module + " " + party.keyOf(id);
    }
}
