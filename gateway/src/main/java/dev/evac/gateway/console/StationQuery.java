package dev.evac.gateway.console;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.row.StationStatus;
import dev.evac.schemas.avro.SchemaNames;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which stations an operator asks for, and in what order. */
public final class StationQuery {
    static final int PAGE = 50;
    static final Map<String, Predicate<StationLine>> FILTERS = filters();

    private static final int LONGEST_SEARCH = 200;
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Map<String, Predicate<StationLine>> CLASSES = Map.of(
            "all", line -> true,
            "ac", line -> line.entry().station().speedClass() == SpeedClass.AC,
            "dc", line -> line.entry().station().speedClass() == SpeedClass.DC);
    private static final Map<String, Comparator<StationLine>> ORDERS = Map.of(
            "name", Comparator.comparing(StationLine::name, String.CASE_INSENSITIVE_ORDER),
            "free", by(StationStatus::free),
            "price", Comparator.comparingDouble(line -> line.price().price()),
            "load", Comparator.comparingDouble(StationLine::loadShare),
            "served", by(StationStatus::served),
            "blocked", by(StationStatus::blocked),
            "routed_in", by(StationStatus::routedIn));

    private final List<String> words;
    private final Predicate<StationLine> filter;
    private final Comparator<StationLine> order;
    private final int page;

    private StationQuery(List<String> words, Predicate<StationLine> filter, Comparator<StationLine> order, int page) {
        this.words = words;
        this.filter = filter;
        this.order = order;
        this.page = page;
    }

    /** Reads {@code q}, {@code show}, {@code class}, {@code sort} and {@code page}, which may each be absent. */
    public static StationQuery parse(Function<String, @Nullable String> parameters) {
        String search = Objects.requireNonNullElse(parameters.apply("q"), "");
        if (search.length() > LONGEST_SEARCH) {
            throw new BadValueException("q", "must have at most " + LONGEST_SEARCH + " characters");
        }
        String page = Objects.requireNonNullElse(parameters.apply("page"), "1");
        if (!page.matches("[1-9]\\d{0,6}")) {
            throw new BadValueException("page", "must be a whole number from 1");
        }
        String sort = Objects.requireNonNullElse(parameters.apply("sort"), "name");
        Comparator<StationLine> rising = choose("sort", sort.replaceFirst("^-", ""), ORDERS);
        Comparator<StationLine> order = sort.startsWith("-") ? rising.reversed() : rising;
        return new StationQuery(
                search.isBlank() ? List.of() : List.of(plain(search).strip().split("\\s+", -1)),
                choose("class", parameters.apply("class"), CLASSES)
                        .and(choose("show", parameters.apply("show"), FILTERS)),
                // Among stations with no room, the full ones come before those that are shut or unknown.
                sort.endsWith("free")
                        ? Comparator.<StationLine, Boolean>comparing(
                                        line -> !line.condition().isServing())
                                .thenComparing(order)
                        : order,
                Integer.parseInt(page));
    }

    boolean matches(StationLine line) {
        if (!filter.test(line)) {
            return false;
        }
        if (words.isEmpty()) {
            return true;
        }
        StringBuilder names =
                new StringBuilder(line.name()).append(' ').append(line.entry().id());
        line.entry().chargers().forEach(charger -> names.append(' ').append(charger.id()));
        line.supplies().forEach(supply -> names.append(' ').append(supply.name()));
        return words.stream().allMatch(plain(names.toString())::contains);
    }

    /** Ties stay in the order of {@code lines}, so that rows do not jump about. */
    List<StationLine> select(List<StationLine> lines) {
        return lines.stream().filter(this::matches).sorted(order).toList();
    }

    /** The page that was asked for, or the last if the matches have become fewer. */
    int pageAmong(int matches) {
        return Math.min(page, Math.max(1, (matches + PAGE - 1) / PAGE));
    }

    private static Map<String, Predicate<StationLine>> filters() {
        Map<String, Predicate<StationLine>> filters = new TreeMap<>();
        filters.put("all", line -> true);
        filters.put("attention", line -> !line.troubles().isEmpty());
        filters.put("surcharge", StationLine::hasSurcharge);
        filters.put("curtailed", StationLine::isCurtailed);
        filters.put(
                "silent", line -> line.count(status -> status.silentChargers().size()) > 0);
        for (Condition condition : Condition.values()) {
            filters.put(SchemaNames.symbol(condition), line -> line.condition() == condition);
        }
        return filters;
    }

    private static Comparator<StationLine> by(ToLongFunction<StationStatus> figure) {
        return Comparator.comparingLong(line -> line.count(figure));
    }

    private static <T> T choose(String parameter, @Nullable String name, Map<String, T> choices) {
        T choice = choices.get(name == null ? "all" : name);
        if (choice == null) {
            throw new BadValueException(
                    parameter, "must be one of " + String.join(", ", new TreeSet<>(choices.keySet())));
        }
        return choice;
    }

    private static String plain(String text) {
        String bare = text.chars().allMatch(c -> c < 128)
                ? text
                : ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                        .replaceAll("");
        return bare.toLowerCase(Locale.ROOT);
    }
}
