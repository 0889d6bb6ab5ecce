package dev.evac.producers.session;

import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import java.util.List;
import java.util.regex.Pattern;

/** The names that back offices give to a session's columns, in English, French, German, Dutch and the Nordic languages. */
final class SessionFields {
    private static final String OF =
            "(session|transaction|tx|charging|charge|chargingsession|chargesession|event|lade|ladevorgangs?|ladung|sitzungs?|okt|ladeokt)?";
    private static final String WHEN =
            "(date|time|datetime|dateandtime|timestamp|ts|dt|at|on|op|am|datum|zeit|zeitpunkt|uhrzeit|dato|tid|tidspunkt|tidpunkt|tijd|aika|klokkeslett|day|hour){0,2}";
    private static final String WHEN_FIRST =
            "(date|time|datetime|timestamp|heure|dateheure|dateetheure|horodatage|datum|uhrzeit|dato|tid)?(of|de|du|d)?";
    private static final String OF_LAST =
            "(of|de|dela|du|des|der)?(session|charge|recharge|charging|transaction|ladevorgangs?|ladung)?";

    private static final String STARTS =
            "start|started|starting|begin|beginn|debut|demarrage|startet|gestart|anfang|aloitus|alku|alkamis";
    private static final String ENDS =
            "end|ended|ending|stop|stopped|stopp|finish|finished|fin|arret|ende|slutt|slut|sluttet|avsluttet|eind|einde|lopetus|loppu|paattymis";
    private static final String NOT_OF_CHARGING =
            "(?!charg(e|ing)(?!session)|lade(?!vorgang|okt)|.*charg(e|ing)(date|time)*$)";
    private static final String TIME_CHARGING =
            "(total)?(charge|charging)(duration|time)|duree(de|dela)?(re)?charge|ladedauer|ladezeit|ladetid|laddtid|laadtijd";

    /** The ranks of a start or an end below this one name the event; later ones only name a time. */
    static final int NAMED_EVENT = 3;

    /** A place is taken from plugging in to unplugging, so these come first, and the charging itself last. */
    static final Field START = Field.of(
            "start",
            "(?!.*de(branchement|connexion))"
                    + moment(
                            "startplugin|(cable)?plug(ged)?in|connect|connected|connection|connectionstart|arrival|arrived|arrivee|branchement|connexion"
                                    + "|ankunft|eingesteckt|angesteckt|ansteck|einsteck|aangesloten|ingeplugd|aankomst|tilsluttet|ankomst|tilkoblet|innplugging|inkopplad|carconnected"),
            NOT_OF_CHARGING + moment(STARTS),
            moment(STARTS) + "|from|von|fra|fran|van|timefrom|datefrom",
            "(session|transaction|charge)?(date|time|datetime|timestamp|datum|dato|zeit|uhrzeit|tid|heure|day|jour)",
            "created(at|on)?");

    static final Field END = Field.of(
            "end",
            moment(
                    "endplugout|plug(ged)?out|unplug(ged)?|disconnect|disconnected|disconnection|connectionend|departure|departed|depart|left|debranchement|deconnexion"
                            + "|abfahrt|ausgesteckt|abgesteckt|absteck|aussteck|losgekoppeld|uitgeplugd|vertrek|frakoblet|utplugging|urkopplad|cardisconnected"),
            NOT_OF_CHARGING + moment(ENDS),
            moment(ENDS + "|completed") + "|to|until|bis|til|till|tot|timeto|dateto");
    static final Field START_TIME = Field.of("start_time");
    static final Field END_TIME = Field.of("end_time");
    static final Field DURATION = Field.of(
            "duration",
            "(total|session|connection|connected|plugin|plugged|pluggedin|dwell|stay|occupancy)(duration|time|length)|(total)?sessionduration|duration|stay|dwell"
                    + "|duree(totale|(de|du|dela)?(session|connexion))?|dauer|gesamtdauer|standzeit|anschlussdauer|varighet|varighed|varaktighet|tilkoblingstid|duur|kesto|minutes|hours",
            TIME_CHARGING);
    static final Field CHARGING_TIME =
            Field.of("charging_time", TIME_CHARGING + "|activecharging(time|duration)|timecharging");

    /** "Max power" is left to the charger's rating, and "peak" alone to a tariff's energy. */
    static final Field PEAK = Field.of(
            "peak_kw",
            "(session)?peak(charging)?(power|demand|kw|w)|pmax|maxsessionpower|sessionmaxpower|spitzenleistung|puissancede(pointe|crete)|piekvermogen|toppeffekt");

    static final Field ENERGY = Field.of(
            "energy",
            "(total|session|el|l)?(energy|energie|energi|energia|kwh|wh|kilowatthours)(total|totale)?|(total)?(energy|kwh|wh)(delivered|consumed|charged|used|dispensed|supplied|consumption|provided|added|transferred)"
                    + "|(total)?(delivered|consumed|charged|dispensed|supplied)(energy|kwh|wh)|(total|power)?(consum|consumption|consommation|verbrauch|forbruk|forbrug|forbrukning|verbruik|kulutus)"
                    + "|(geladene|abgegebene|ladet|laddad|levert)(energie|energi|kwh)|energiemenge|lademenge|ladeenergie|energieverbrauch|energiforbruk|energiforbrug|energie(delivree|consommee|fournie|chargee)",
            "(?!.*(price|cost|rate|tarif|prix|preis|pris|per|fee|request|capacity|meter|battery|zahler|start|stop|end|solar|green|max|undelivered|cumul)).*(kwh|[ey]wh)|volume|usage");
    static final Field METER_START = Field.of(
            "meter_start",
            "(meter|metervalue|meterreading|zahlerstand)(start|beginn)|start(meter|metervalue|meterreading|value)");
    static final Field METER_END = Field.of(
            "meter_end",
            "(meter|metervalue|meterreading|zahlerstand)(stop|end|ende)|(stop|end)(meter|metervalue|meterreading|value)");
    static final Field START_ZONE =
            Field.of("time_zone", "start(timezone|tz)", "timezone|tz|zeitzone|tidssone|fuseauhoraire");
    static final Field END_ZONE = Field.of("end_time_zone", "(end|stop)(timezone|tz)");

    static final List<Field> ALL = List.of(
            START,
            START_TIME,
            END,
            END_TIME,
            DURATION,
            CHARGING_TIME,
            PEAK,
            ENERGY,
            METER_START,
            METER_END,
            CommonFields.SITE,
            CommonFields.STATION,
            CommonFields.ADDRESS,
            CommonFields.CHARGER,
            CommonFields.CONNECTOR,
            CommonFields.MODEL,
            CommonFields.KW,
            CommonFields.LAT,
            CommonFields.LON,
            CommonFields.COORDINATES,
            START_ZONE,
            END_ZONE);

    /** Columns of times that a station list may have. */
    static final Pattern OF_A_STATION = Pattern.compile(
            ".*(updat|modif|listed|creat|maj$|confirm|verif|last|service|commission|install|activ|open|clos|betrieb|hours).*");

    private SessionFields() {}

    private static String moment(String events) {
        return "(utc)?" + OF + WHEN_FIRST + "(" + events + ")" + OF_LAST + WHEN;
    }
}
