package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import java.util.Locale;

/** An operator or a provider, as OCPI names one. Both parts are in upper case, since OCPI ignores case in them. */
public record OcpiParty(String country, String id) {

    /** ZZ is no country's code, so this is no real party's name. */
    public static final OcpiParty USUAL = new OcpiParty("ZZ", "EVC");

    public OcpiParty {
        if (!country.matches("[A-Za-z]{2}")) {
            throw new BadValueException("country_code", "must be two letters");
        }
        if (!id.matches("[A-Za-z0-9]{3}")) {
            throw new BadValueException("party_id", "must be three letters or digits");
        }
        country = country.toUpperCase(Locale.ROOT);
        id = id.toUpperCase(Locale.ROOT);
    }

    /** Reads the form {@code NL*EXA}. */
    public static OcpiParty parse(String text) {
        if (!text.matches("[A-Za-z]{2}[*-]?[A-Za-z0-9]{3}")) {
            throw new BadInputException("--ocpi-party must be a country's code and a party's id, such as NL-EXA.");
        }
        return new OcpiParty(text.substring(0, 2), text.substring(text.length() - 3));
    }

    /** The party that owns an object. */
    public static OcpiParty of(JsonNode object) {
        return new OcpiParty(OcpiFields.id(object, "country_code"), OcpiFields.id(object, "party_id"));
    }

    /** What tells an object of this party from all others of its kind, whatever the case of its id. */
    public String keyOf(String objectId) {
        return this + "*" + objectId.toUpperCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return country + "*" + id;
    }
}
