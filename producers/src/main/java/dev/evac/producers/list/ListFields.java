package dev.evac.producers.list;

import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import java.util.List;

/** The names that station lists give to their columns, beyond those that they share with session logs. */
final class ListFields {
    private static final String COUNT =
            "(num|no|nr|number|numberof|noof|count|total|anzahl|antall?|aantal|nombre|nombrede|nbre|nb)";
    private static final String PLACES_WORD =
            "(places|bays|stalls|spaces|ports|connectors|plugs|sockets|outlets|evses|chargers|points|chargepoints|chargingpoints|ladepunkte|ladepunkter|laddpunkter|pointsdecharge|bornes)";

    /** The unit as a word of a column's name. */
    static final String AMPS = "(a|amps?|amperes?)";

    static final Field NAME =
            Field.of("name", "name|title|nom|navn|namn|naam|bezeichnung|addressinfotitle|chargedevicename");
    static final Field ID = Field.of("id", "id|identifier|ref|reference|uid");
    static final Field HOUSE_NUMBER = Field.of("house_number", "hausnummer|housenumber|husnummer");
    static final Field OPERATOR = Field.of("operator", "operator(name)?|(ev)?network|betreiber|nomoperateur");
    static final Field PLACES = Field.of(
            "places",
            "places",
            COUNT + "?" + PLACES_WORD
                    + "|(place|bay|stall|port|connector|plug|socket|evse|charger)s?(count|num)|capacity");
    static final Field SITE_PLACES = Field.of("site_places", "nbrepdc");
    static final Field AC_PLACES =
            Field.of("ac_places", "(ev)?level[12](evsenum|ports|count)|ac(places|ports|count|connectors|chargers)");
    static final Field DC_PLACES =
            Field.of("dc_places", "(ev)?dcfast(count|num|ports)|dc(places|ports|count|connectors|chargers)");
    static final Field DC_PLUG = Field.of("dc_plug", "prisetype(comboccs|chademo)|ccs|chademo");
    static final Field AC_PLUG = Field.of("ac_plug", "prisetype(2|ef)");
    static final Field FUEL = Field.of("fuel", "fuel(type)?(code)?");
    static final Field ACCESS = Field.of(
            "access",
            "access(code|type|restrictions?)?|groupswithaccesscode|usage(type)?(title)?|(condition)?acces|zugang|informationenzumparkraum|tilgang|tilgjengelighet|adgang|toegang");
    static final Field PUBLIC = Field.of("public", "(is)?public(access)?|publish|offentlig|offentlich");
    static final Field RESTRICTED = Field.of("restricted", "(is)?(restricted|private)(access)?|accessrestrictionflag");
    static final Field HOURS = Field.of(
            "hours",
            "offnungszeitentageszeiten",
            "(opening|open|operating|business|access)?hours|openingtimes|accessdaystime|horaires|offnungszeiten|apningstider|oppettider|abningstider|openingstijden|f?24hours");
    static final Field DAYS = Field.of("days", "offnungszeitenwochentage");
    static final Field TIME_ZONE = Field.of("time_zone", "timezone|tz");
    static final Field STATUS =
            Field.of("in_service", "inservice|(operational|chargedevice)?status(code)?|active|statut");
    static final Field FROM = Field.of(
            "in_service_from",
            "(in)?service(from|start|since|date)|open(ed|ing)?date|opened|(commission|commissioning|commissioned|install|installation|installed|activation|golive)(date|on|at)?"
                    + "|inbetriebnahme(datum)?|date(de)?miseenservice|startdate");
    static final Field TO = Field.of(
            "in_service_to",
            "(in)?service(to|until|end)|(decommission|decommissioning|decommissioned|removal|removed|closing|closed)(date|on|at)|decommissioned|enddate");
    static final Field GRID = Field.of(
            "grid_kw",
            "grid(limit|connection|capacity|power)?|(site|power|connection)limit|connection(kw|kva)|netzanschluss(leistung)?|puissance(de)?raccordement");
    static final Field BATTERY = Field.of("battery_kwh", "(battery|storage|batterie|speicher|batteri)(size|capacity)?");
    static final Field BATTERY_KW =
            Field.of("battery_kw", "(battery|storage|batterie|speicher|batteri)(kw|power|leistung)");
    static final Field CONNECTION = Field.of("connection", "connection(id|name)?|gridconnection(id|name)");
    static final Field OTHER_LOAD = Field.of("other_load_kw", "(other|base|building)load");
    static final Field FEEDER = Field.of("feeder", "feeder(id|name)?");
    static final Field FEEDER_KW = Field.of("feeder_kw", "feeder(kw|kva|mw|limit|capacity)");
    static final Field GRID_AMPS = Field.of("grid_amps", "grid(limit)?" + AMPS);
    static final Field FEEDER_AMPS = Field.of("feeder_amps", "feeder(limit)?" + AMPS);
    static final Field VOLTS = Field.of("volts", "volts|(grid|feeder|connection)(v|volts)");
    static final Field PHASES = Field.of("phases", "(numberof)?phases");
    static final Field FALLBACK = Field.of("fallback_kw", "fallback(power|limit)?kw");
    static final Field LIMIT_UNIT = Field.of("limit_unit", "limitunit");
    static final Field STACK_LEVEL = Field.of("stack_level", "stacklevel");
    static final Field SETTLE = Field.of("settle_seconds", "settle(time)?(s|secs?|seconds)");
    static final Field SHARED_KW = Field.of("shared_kw", "shared(kw|power)");
    static final Field PRICE = Field.of(
            "price",
            "(normal|unit|energy)?(price|tariff|cost|prix|preis|pris)(eur|gbp|usd|p|pence|ct|cents?)?(per|pro|par)?(kwh)?|(ev)?pricing|tarification");
    static final Field CURRENCY = Field.of("currency", "currency|devise|wahrung|valuta");
    static final Field TARGET = Field.of("target", "(qos|blocking)?target");
    static final Field ZONE = Field.of("zone", "zone(id)?");
    static final Field KNOWN_AS = Field.of("known_as", "knownas");

    static final List<Field> ALL = List.of(
            CommonFields.STATION,
            CommonFields.SITE,
            NAME,
            CommonFields.ADDRESS,
            HOUSE_NUMBER,
            OPERATOR,
            CommonFields.CHARGER,
            ID,
            CommonFields.CONNECTOR,
            CommonFields.LAT,
            CommonFields.LON,
            CommonFields.COORDINATES,
            PLACES,
            SITE_PLACES,
            AC_PLACES,
            DC_PLACES,
            CommonFields.KW,
            CommonFields.MODEL,
            DC_PLUG,
            AC_PLUG,
            FUEL,
            ACCESS,
            PUBLIC,
            RESTRICTED,
            HOURS,
            DAYS,
            TIME_ZONE,
            STATUS,
            FROM,
            TO,
            SHARED_KW,
            CONNECTION,
            GRID,
            BATTERY,
            BATTERY_KW,
            OTHER_LOAD,
            FEEDER,
            FEEDER_KW,
            GRID_AMPS,
            FEEDER_AMPS,
            VOLTS,
            PHASES,
            FALLBACK,
            LIMIT_UNIT,
            STACK_LEVEL,
            SETTLE,
            PRICE,
            CURRENCY,
            TARGET,
            ZONE,
            KNOWN_AS);

    /** The columns that only a list for load control has. */
    static final List<Field> OF_CONTROL = List.of(GRID_AMPS, FEEDER_AMPS, FALLBACK, LIMIT_UNIT, STACK_LEVEL, SETTLE);

    private ListFields() {}
}
