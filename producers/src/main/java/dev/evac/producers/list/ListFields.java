package dev.evac.producers.list;

import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import java.util.List;

/** The names that station lists give to their columns, beyond those that they share with session logs. */
final class ListFields {
    private static final String COUNT =
            "(total)?(num|no|nr|number|numberof|noof|count|countof|total|qty|anzahl|anzahlder|antall?|aantal|nombre|nombrede|nbre|nb)";
    private static final String POINTS =
            "places|bays|stalls|evses|(ports|points?)(de(re)?charge)?|ladepunkter?|laddpunkter|laadpunten|ladeplatze";
    private static final String SOCKETS = "connectors|plugs|sockets|outlets|anschlusse|prises|uttag|aansluitingen";
    private static final String CHARGERS = "chargers|devices|units|bornes|laadpalen|ladesaulen|spaces";

    /** The words for what a count of places counts. */
    static final String COUNTED = "(ev |charge |charging )?(" + POINTS + "|" + SOCKETS + "|" + CHARGERS + ")";

    /** The unit as a word of a column's name. */
    static final String AMPS = "(a|amps?|amperes?)";

    static final Field NAME =
            Field.of("name", "name|title|nom|navn|namn|naam|bezeichnung|chargedevicename|chargingstationnames");
    static final Field ID = Field.of("id", "id|identifier|ref|reference|uid");
    static final Field HOUSE_NUMBER =
            Field.of("house_number", "hausnummer|(addr)?house(number|num|no)|husnummer|huisnummer");
    static final Field TOWN = Field.of(
            "town",
            "(addr)?city|(post)?town|ort|stadt|ville|commune|(woon)?plaats|gemeente|poststed|kommune?",
            "post(al)?code|zip(code)?|plz|postleitzahl|codepostal");
    static final Field OPERATOR = Field.of(
            "operator",
            "(n|nom|device|charger?|chargepoint)?(operator|operateur|betreiber|controller|cpo|exploitant|provider)(info)?(company|organisation)?(name|title)?",
            "(ev)?network|operatorid");

    /** What a car takes comes before the sockets, and those before the chargers that have them. */
    static final Field PLACES = Field.of(
            "places",
            "places|capacity(motor)?cars?",
            counted(POINTS),
            counted(SOCKETS),
            "capacity",
            counted(CHARGERS) + "(?<!units|^devices)|" + COUNT + "(ev|charging)?(units|devices|stations)",
            COUNT + "?installed" + COUNT + "?|quantity|qty|count|anzahl|aantal|antall?");

    static final Field SITE_PLACES = Field.of(
            "site_places",
            "nbrepdc|nombrepointderecharge|site(" + counted(POINTS + "|" + SOCKETS + "|" + CHARGERS) + ")");
    static final Field AC_PLACES =
            Field.of("ac_places", "(ev)?level[12](evsenum|ports|count)|ac(places|ports|count|connectors|chargers)");
    static final Field DC_PLACES =
            Field.of("dc_places", "(ev)?dcfast(count|num|ports)|dc(places|ports|count|connectors|chargers)");
    static final Field PER_CHARGER = Field.of(
            "places_per_charger",
            COUNT + "?(" + POINTS + "|" + SOCKETS + ")(per|pro|par|je)(charger|unit|device|borne|ladesaule)");
    static final Field AC_KW = Field.of("ac_kw", "ac(power|output|kw)");
    static final Field DC_KW = Field.of("dc_kw", "dc(power|output|kw)");
    static final Field DC_PLUG = Field.of("dc_plug");
    static final Field AC_PLUG = Field.of("ac_plug");
    static final Field PLUGS = Field.of(
                    "plugs",
                    "(connector|connection|socket|plug|outlet|port)s(list)?|(connector|socket|plug)(list|groups)?|chargingfacilities")
            .orHolding(ChargerLabels::namesPlug);

    static final Field CARS = Field.of("cars", "motorcar|cars?");
    static final Field TWO_WHEELS = Field.of(
            "two_wheels",
            "station(nement)?(deux|2)roues|(motorcycle|motorbike|twowheeler)s?(only|bay)",
            "bicycle|scooter|motorcycle");
    static final Field VEHICLES =
            Field.of("vehicles", "vehicles?(type|class)?|parkingrestrictions|fahrzeug(art|typ)|typedevehicule");
    static final Field FUEL = Field.of("fuel", "fuel(type)?(code)?");
    static final Field ACCESS = Field.of(
                    "access",
                    "access(code|type|restrictions?)?|groupswithaccesscode|usage(type)?(title|id)?|(conditions?d?)?acces|parkingrestrictions|zugang|informationenzumparkraum|tilgang|tilgjengelighet|adgang|toegang")
            .orHolding(
                    cell -> CellText.words(cell)
                            .matches(
                                    "(semi ?|halb|paying )?(publi\\w+|priv[ae]\\w{0,2}|restricted|offentli\\w+|openbaar)( access\\w*)?"));
    static final Field PUBLIC = Field.of("public", "(is)?public(access)?|publish|offentlig|offentlich");
    static final Field RESTRICTED = Field.of("restricted", "(is)?(restricted|private)(access)?|accessrestrictionflag");
    static final Field HOURS = Field.of(
            "hours",
            "offnungszeitentageszeiten",
            "(opening|open|operating|business|access)?hours|openingtimes|accessdaystime|horaires|offnungszeiten|apningstider|oppettider|abningstider|openingstijden|f?24hours");
    static final Field DAYS = Field.of("days", "offnungszeitenwochentage");
    static final Field TIME_ZONE = Field.of("time_zone", "timezone|tz");
    static final Field STATUS = Field.of(
                    "in_service",
                    "inservice|(operational|operating|chargedevice|station|site|charger|chargepoint)?status(code|type)?(title|id)?|active|statut(pdc|dupointdecharge)?",
                    "(proposed|planned|construction|disused|abandoned|removed)amenity|construction|proposed|disused")
            .orHolding(ServiceReader::isStatus);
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
    static final Field MEAN_STAY = Field.of("mean_stay_minutes", "meanstayminutes");
    static final Field TYPICAL_KWH = Field.of("typical_kwh", "typicalkwh");
    static final Field MEAN_KWH = Field.of("mean_kwh", "meankwh");
    static final Field CHARGING_KW = Field.of("mean_charging_kw", "meanchargingkw");
    static final Field KNOWN_AS = Field.of("known_as", "knownas");

    static final List<Field> ALL = List.of(
            CommonFields.STATION,
            CommonFields.SITE,
            NAME,
            CommonFields.ADDRESS,
            HOUSE_NUMBER,
            TOWN,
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
            PER_CHARGER,
            CommonFields.KW,
            AC_KW,
            DC_KW,
            CommonFields.MODEL,
            DC_PLUG,
            AC_PLUG,
            PLUGS,
            CARS,
            TWO_WHEELS,
            VEHICLES,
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
            MEAN_STAY,
            TYPICAL_KWH,
            MEAN_KWH,
            CHARGING_KW,
            KNOWN_AS);

    /** The columns that only a list for load control has. */
    static final List<Field> OF_CONTROL = List.of(GRID_AMPS, FEEDER_AMPS, FALLBACK, LIMIT_UNIT, STACK_LEVEL, SETTLE);

    private ListFields() {}

    /** Such as "Sockets", "No. of EV charge points installed" or "port_count". */
    private static String counted(String things) {
        return COUNT + "?(of)?(installed|existing)?(ev|public)?(charge|charging|recharge)?(" + things + "|"
                + things.replaceAll("s(\\||$)", "(?=count|num|qty)$1") + ")(installed|count|num|number|total|qty)?";
    }
}
