package dev.evac.producers.cell;

import dev.evac.model.network.Access;
import dev.evac.model.network.SpeedClass;
import java.util.Comparator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What free text, such as "50kW Triple Rapid" or "Staff only", says about a charger. */
public final class ChargerLabels {
    /** No AC charger gives more, apart from the 43 kW socket of older rapid chargers. */
    public static final double MOST_AC_KW = 23;

    private static final String DC_WORDS =
            "dcfc|brcc|(?<!semi )quick|ccs|combo\\d?|chademo|rapid|(?<!semi )rapide|hpc|ultra\\w*|supercharger|hypercharger"
                    + "|(level|niveau) ?3|mode ?4|schnelllade\\w*|snellad\\w*|hurtiglad\\w*|lynlad\\w*|snabbladd\\w*|\\w+combo";
    private static final String DOMESTIC_WORDS =
            "schuko|domestic|domestique|3 ?pin|type? ?[fg]|type ?ef?|te|ef|bs ?1363";
    private static final String AC_WORDS =
            DOMESTIC_WORDS + "|slow|(level|niveau) ?[12]|typ?e? ?[123][ac]?|j1772|mennekes"
                    + "|nema\\w*|mode ?[123]|normallad\\w*|wallbox|destination|semi ?(rapide|quick)|acceleree?";

    /** With a number, as in AC1 or CCS2, the short forms may as well be ids. */
    private static final Pattern DC = Pattern.compile("\\b(" + DC_WORDS + "|dc\\d*|ccs\\d+|l3)\\b");

    private static final Pattern AC = Pattern.compile("\\b(" + AC_WORDS + "|standard|ac\\d*|l[12]|t[123])\\b");
    private static final Pattern DOMESTIC = Pattern.compile("\\b(" + DOMESTIC_WORDS + ")\\b");
    private static final Pattern PLUG_TYPE = Pattern.compile(
            "( |(" + DC_WORDS + "|" + AC_WORDS + "|ac|dc|\\d+ ?kw|\\d+ ?x|x ?\\d+"
                    + "|fast|tesla|iec|62196|plug|socket|outlet|cable|tethered|charger|charging|and|single|three|phase)\\b){1,30}+");
    private static final Pattern STANDARD =
            Pattern.compile("\\b(ccs\\d?|chademo|typ?e? ?2|mennekes|schuko|j1772|nacs)\\b");
    private static final Pattern KW = Pattern.compile("(?i)(?<![\\d.,])(\\d{1,4}(?:[.,]\\d{1,2})?) ?k(?:w|va)(?!h)");
    private static final Pattern UNRESTRICTED =
            Pattern.compile("\\b(keine beschrankung|no restrictions?|unrestricted|not restricted)\\b");
    private static final Pattern RESTRICTED =
            Pattern.compile("\\b(only|private?|privee?|halboffentlich|restricted|reserved?|permit"
                    + "|(non|not|semi) ?public|nur|nicht offentlich|eingeschrankt|kun|endast|begrenset)\\b");
    private static final Pattern PUBLIC =
            Pattern.compile("\\b(public|publicly|publique|libre|permissive|offentli(ch|g)\\w*|openbaar)\\b");
    private static final Pattern SOME_DRIVERS = Pattern.compile(
            "\\b(staff|employees?|fleet|vehicles|depot|taxis?"
                    + "|residents?|tenants?|guests?|customers?|visitors?|members?|college|workplace|kunden|mitarbeiter|ansatte)\\b");

    private ChargerLabels() {}

    /** The class that the text names or implies by a power, or null. A unit with a DC plug is DC. */
    public static @Nullable SpeedClass speedClass(String text) {
        String words = CellText.words(text);
        if (DC.matcher(words).find()) {
            return SpeedClass.DC;
        }
        return AC.matcher(words).find() ? SpeedClass.AC : speedClassAt(kw(text));
    }

    /** Whether the text says nothing but a kind of plug or charger, as "CCS 50 kW" does and "Rapid 2" does not. */
    public static boolean isPlugType(String text) {
        return speedClass(text) != null
                && PLUG_TYPE
                        .matcher(CellText.words(KW.matcher(text).replaceAll("1 kW")))
                        .matches();
    }

    /** Whether the text names a standard of plug, whatever else it says. */
    public static boolean namesPlug(String text) {
        return STANDARD.matcher(CellText.words(text)).find();
    }

    /** Whether the text names a household socket and no other. */
    public static boolean isDomestic(String text) {
        String words = CellText.words(text);
        return DOMESTIC.matcher(words).find() && !words.matches(".*\\b(typ?e? ?[123]|t[123]|mennekes|j1772).*");
    }

    /** The class of a charger with this rating. */
    public static @Nullable SpeedClass speedClassAt(@Nullable Double kw) {
        if (kw == null) {
            return null;
        }
        return kw <= MOST_AC_KW || kw == 43 ? SpeedClass.AC : SpeedClass.DC;
    }

    /** The highest power that the text names, or null. */
    public static @Nullable Double kw(String text) {
        return KW.matcher(text)
                .results()
                .map(found -> Double.valueOf(found.group(1).replace(',', '.')))
                .filter(kw -> kw > 0)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    public static Access access(String text) {
        String words = CellText.words(text).replaceAll("\\bevs? only\\b", "");
        if (UNRESTRICTED.matcher(words).find()) {
            return Access.PUBLIC;
        }
        if (RESTRICTED.matcher(words).find()) {
            return Access.RESTRICTED;
        }
        if (PUBLIC.matcher(words).find()) {
            return Access.PUBLIC;
        }
        return SOME_DRIVERS.matcher(words).find() ? Access.RESTRICTED : Access.UNKNOWN;
    }

    /** True or false in the languages that evac reads, or null for any other text. */
    public static @Nullable Boolean truth(String text) {
        return switch (CellText.words(text)) {
            case "true", "yes", "y", "1", "oui", "vrai", "ja", "wahr", "sant" -> Boolean.TRUE;
            case "false", "no", "n", "0", "non", "faux", "nein", "falsch", "nei", "nej" -> Boolean.FALSE;
            default -> null;
        };
    }
}
