package dev.evac.producers.list;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Plugs of one kind that a row has.
 *
 * @param count null where the row only says that there are such plugs
 * @param label what the row calls them
 */
record ListedPlug(
        @Nullable Integer count,
        String label,
        @Nullable SpeedClass speedClass,
        @Nullable Double kw) {
    private static final Pattern BETWEEN = Pattern.compile("[;|+&]|(?<!\\d),|,(?!\\d\\d? ?k)| and ");
    private static final Pattern COUNT = Pattern.compile(
            "(?i)(^\\W*|\\()(\\d{1,3}) ?[x×](?![a-z]{2})|^\\W*(\\d{1,3}) (?!k[wv]|pin|phase|amp)(?=\\p{L})|(?<!\\p{L})[x×] ?(\\d{1,3})\\b(?![.,]\\d| ?k[wv])");
    private static final Pattern NUMBER_FIRST = Pattern.compile("\\W*\\d");
    private static final Pattern KIND = Pattern.compile("\\w+|(tesla|fast) .*");
    private static final Pattern PLACES = Pattern.compile(ListFields.COUNTED + "( .*)?");

    /** A power that is stated apart counts towards the class, where the label names none. */
    static ListedPlug of(@Nullable Integer count, String label, @Nullable Double kw) {
        Double power = kw != null ? kw : ChargerLabels.kw(label);
        SpeedClass named = ChargerLabels.speedClass(label);
        return new ListedPlug(count, label, named != null ? named : ChargerLabels.speedClassAt(power), power);
    }

    /**
     * The plugs in a text such as "2 x CCS 150 kW, 1 x Type 2". One that gives no number and repeats no entry only says
     * what kinds there are.
     */
    static List<ListedPlug> listedIn(String text) {
        List<ListedPlug> plugs = new ArrayList<>();
        boolean counts = false;
        for (String entry : BETWEEN.split(text, -1)) {
            Matcher count = COUNT.matcher(entry);
            Integer number = count.find() ? Integer.valueOf(count.group().replaceAll("\\D", "")) : null;
            boolean bare = number != null && count.group(3) != null;
            String label = number == null ? entry : count.replaceFirst(" ");
            if (number != null && (!bare || countsAKind(text, entry, label))) {
                counts = true;
                plugs.add(of(number, label, null));
            } else if (bare && !counts && plugs.size() < 2 && namesPlaces(label)) {
                counts = true;
                plugs.add(of(number, plugs.isEmpty() ? CellText.words(label) : plugs.remove(0).label, null));
            } else if (ChargerLabels.isPlugType(entry) && !entry.matches("(?i)[\\d., ]*kw ?| ?[ad]c ?")) {
                ListedPlug plug = of(1, CellText.oneLine(entry.replaceAll("[\\[\\]]", "")), null);
                counts |= plugs.contains(plug);
                plugs.add(plug);
            } else if (!plugs.isEmpty() && !entry.isBlank()) {
                ListedPlug last = plugs.remove(plugs.size() - 1);
                plugs.add(of(last.count, last.label + " " + entry, null));
            }
        }
        return counts
                ? plugs
                : plugs.stream()
                        .map(plug -> new ListedPlug(null, plug.label, plug.speedClass, plug.kw))
                        .toList();
    }

    /** A bare number may count a kind, as in "2 Normal, 1 Rapid", or anything, as in "Type 2, 3 hours at most". */
    private static boolean countsAKind(String text, String entry, String label) {
        return ChargerLabels.speedClass(entry) != null
                || (!namesPlaces(label)
                        && NUMBER_FIRST.matcher(text).lookingAt()
                        && KIND.matcher(CellText.words(label)).matches());
    }

    private static boolean namesPlaces(String label) {
        return PLACES.matcher(CellText.words(label)).matches();
    }

    /**
     * How many cars these plugs of one class can serve at once. A DC charger has a cable for each standard, of which a
     * car takes one, and at a site a household socket mostly shares its place with a proper one.
     */
    static int places(List<ListedPlug> plugs) {
        Map<String, Integer> byKind = plugs.stream()
                .collect(Collectors.groupingBy(ListedPlug::kind, Collectors.summingInt(ListedPlug::sockets)));
        return byKind.values().stream().max(Comparator.naturalOrder()).orElse(0);
    }

    int sockets() {
        return count == null ? 1 : count;
    }

    boolean isChademo() {
        return kind().equals("chademo");
    }

    private String kind() {
        String words = CellText.words(label);
        return speedClass != SpeedClass.DC
                ? (ChargerLabels.isDomestic(label) ? "domestic" : "")
                : words.matches(".*(ccs|combo).*")
                        ? ""
                        : words.contains("chademo") ? "chademo" : words.contains("tesla") ? "tesla" : "";
    }
}
