package dev.evac.producers.column;

import dev.evac.producers.cell.ChargerLabels;
import java.util.regex.Pattern;

/** The fields that session logs and station lists share. */
public final class CommonFields {
    /** Endings that make a noun an identifier. */
    public static final String ID =
            "(id|ids|identifier|identity|ref|reference|code|no|nr|num|number|nummer|uid|uuid|key|pk)";

    public static final String NAME = "(name|navn|namn|naam|label|title)";

    private static final String SITES =
            "(site|location|cdrlocation|chargingsite|charginglocation|park|carpark|chargingpark|hub|garage|facility|depot|venue|premises|parkinglot|standort|ladepark|ladeort"
                    + "|lokasjon|ladested|sted|anlegg|installation|installasjon|anlaggning|plats|lokation|locatie|lieu|emplacement|sijainti)";
    private static final String STATIONS =
            "(station|chargingstation|chargestation|ladestation|stasjon|ladestasjon|laddstation|laadstation|latausasema)";
    private static final String CHARGERS =
            "(charger|chargepoint|chargingpoint|chargebox|cp|chargedevice|device|chargingunit|unit|evcharger|borne|ladesaule|ladesaeule"
                    + "|ladeeinrichtungs?|lader|ladeboks|ladestander|laddare|laddbox|laadpaal|wallbox)";
    private static final String POINTS =
            "((cdrlocation)?evse|ladepunkt|laddpunkt|laadpunt|pointdecharge|pointderecharge|pdc|latauspiste)";
    private static final String FRENCH_OF = "(de|dela|du)?";

    public static final Field SITE = Field.of(
            "site",
            SITES + "s?" + NAME + "?|standortbezeichnung|nom" + FRENCH_OF + SITES,
            SITES + ID + "|id" + FRENCH_OF + SITES);
    public static final Field STATION = Field.of(
            "station",
            STATIONS + "s?" + NAME + "?|n(om)?" + FRENCH_OF + STATIONS,
            STATIONS + "s?" + ID + "|id" + FRENCH_OF + STATIONS + "(itinerance|local)?");
    public static final Field ADDRESS = Field.of(
            "address",
            "(street|site|location|cdrlocation|station|full)?(address|adresse|adress|adres)(line)?1?(station)?|adstation|addrfull|anschrift|osoite",
            "((addr)?street|strasse|straat)(name|naam)?|gate");
    public static final Field CHARGER = Field.of(
            "charger",
            CHARGERS + ID + "|(id|identifiant|numero)" + FRENCH_OF + CHARGERS + "|(?!unit$)" + CHARGERS,
            POINTS + ID + "?|id" + FRENCH_OF + POINTS + "(itinerance|local)?",
            CHARGERS + "(" + NAME + "|serial|serialnumber)|evsename|nom" + FRENCH_OF + CHARGERS
                    + "|serial(number|no)?");
    public static final Field CONNECTOR = Field.of(
            "connector",
            "(cdrlocation)?(connector|port|plug|socket|outlet|connecteur|prise|prisedecourant|anschluss|stecker|kontakt|uttak|uttag|udtag|stik)"
                    + ID + "?|(id|numero)" + FRENCH_OF + "(connecteur|prise)(borne)?",
            "bay" + ID + "?");
    public static final Field MODEL = Field.of(
                    "model",
                    "(speed|power|charger|charging)?class|(cdrlocationconnector|connector)?(power|current)type|acdc|current|stromart|artderladeeinrichtung",
                    "(charger|chargepoint|cp|evse|station|device|port|charging|charge)?(model|modell|modele|type|typ|level|speed)|ladetype|ladeart|type(de)?(borne|charge)",
                    "(ev|cdrlocation)?(connector|connection|plug|socket)(types?|standard)|type(de)?(prise|connecteur)|steckertyp|kontakttype")
            .orHolding(ChargerLabels::isPlugType);
    public static final Field KW = Field.of(
            "kw",
            "kw|(rated|nominal|charger|connector|evse|output|installed)(power|output|kw)|(power)?rating|puissancenominale|nennleistung\\w*einrichtung|nennleistung",
            "(max|maximum|charging|chargingstation)?(power|output|effekt|leistung|puiss|puissance|vermogen)(output|max)?|maxkw|ladeleistung|ladeeffekt|maxelectricpower");
    public static final Field LAT = Field.of(
            "lat",
            "(geometry|consolidated)latitude",
            "(site|station|location|charger|gps|geo)?(coordinates)?(lat|latitude)|ylatitude|breitengrad|breite|breddegrad|latitud",
            "y");
    public static final Field LON = Field.of(
            "lon",
            "(geometry|consolidated)longitude",
            "(site|station|location|charger|gps|geo)?(coordinates)?(lon|lng|long|longitude)|xlongitude|langengrad|laengengrad|lange|lengdegrad|laengdegrad|longitud",
            "x");
    public static final Field COORDINATES = Field.of(
            "coordinates",
            "(geo|gps)?(coordinates?|coords|position|posisjon|koordinaten|koordinater)|coordonnees\\w*|lat(itude)?(lon|lng|long|longitude)|geopoint(2d)?|geolocation|(the)?geom|geometry|wkt|gps");

    /** Columns that identify a person, a card or a car. */
    public static final Pattern PERSONAL = Pattern.compile(
            ".*(user|driver|rfid|badge|idtag|token|e?mail|licen[cs]eplate|kennzeichen|nutzer|fahrer|bruker|utilisateur|emaid).*"
                    + "|(card|tag|customer|client|member|account|contract|auth|vehicle|kunden?|karten?|nomduclient|vin)(id|no|nr|number|nummer|name)?");

    private CommonFields() {}
}
