package dev.evac.producers.survey;

import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.random.Draws;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ConnectionBuilder;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.StationList;
import dev.evac.producers.session.LoggedCharger;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Splits sites into stations by class, and gives each a name, a position and an id that no other has. */
final class SiteSplitter {
    static final String UNNAMED = "Unnamed site";

    private static final int LONGEST_SLUG = 60;
    private static final int TAG_DIGITS = 6;
    private static final double FAR_APART_MILES = 1;

    private SiteSplitter() {}

    static List<ChargerGroup> of(List<SurveyedSite> sites, StationList list, Notes notes) {
        List<ChargerGroup> fixed = new ArrayList<>();
        List<ChargerGroup> derived = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (SurveyedSite site : sites) {
            Map<SpeedClass, List<MatchedCharger>> byClass = byClass(site, list.own());
            String name = name(site);
            String ownId =
                    list.own() && !site.rows.isEmpty() ? site.rows.get(0).site().id() : "";
            // If a user adds a charger of the other class, the id stays with the class that it names, or else with
            // the one that has sessions.
            SpeedClass keepsId = site.matchedChargers.stream()
                    .max(Comparator.<MatchedCharger, Boolean>comparing(
                                    matched -> ownId.toUpperCase(Locale.ROOT).endsWith("-" + matched.speedClass))
                            .thenComparing(MatchedCharger::hasSessions))
                    .orElseThrow()
                    .speedClass;
            byClass.forEach((speedClass, matchedChargers) -> {
                List<ListedCharger> listed = matchedChargers.stream()
                        .map(matched -> matched.listed)
                        .filter(Objects::nonNull)
                        .toList();
                List<ListedCharger> rows = listed.isEmpty() ? site.rows : listed;
                boolean keeps = !ownId.isEmpty() && speedClass == keepsId;
                String ending = "-" + speedClass.name().toLowerCase(Locale.ROOT);
                // A log that evac wrote names its sites by their stations' ids.
                boolean isId = site.rows.isEmpty() && name.matches("[^ A-Z]+" + ending + "(-[0-9a-f]{6})?");
                String served = keeps ? null : servedId(matchedChargers, speedClass, byClass.keySet());
                boolean stays = served != null && taken.add(served);
                String id = keeps
                        ? ownId
                        : served != null && stays
                                ? served
                                : isId
                                        ? name
                                        : slug(ownId.isEmpty() ? name : ownId.replaceAll("-(ac|dc)$", "")) + ending;
                List<Point> points = points(rows, site, matchedChargers);
                if (points.stream().anyMatch(point -> Surface.GLOBE.miles(point, points.get(0)) > FAR_APART_MILES)) {
                    notes.warn(
                            "Chargers of one station stand over a mile apart, and the station is put between them", id);
                }
                (keeps || stays ? fixed : derived)
                        .add(new ChargerGroup(id, keeps, name, speedClass, matchedChargers, rows, centre(points)));
            });
        }
        Map<String, Long> namesakes = Stream.concat(fixed.stream(), derived.stream())
                .collect(Collectors.groupingBy(ChargerGroup::id, Collectors.counting()));
        fixed.forEach(group -> taken.add(group.id()));
        derived.stream()
                .map(group -> namesakes.getOrDefault(group.id(), 0L) > 1
                        ? group.withId(group.id() + "-" + tagOf(group))
                        : group)
                .sorted(Comparator.comparing(ChargerGroup::id)
                        .thenComparing(group -> group.logged().isEmpty())
                        .thenComparing(group -> String.valueOf(group.position()))
                        .thenComparing(ChargerGroup::name))
                .forEachOrdered(group -> fixed.add(group.withId(ConnectionBuilder.unused(group.id(), taken))));
        fixed.sort(Comparator.comparing(ChargerGroup::id, Station.ID_ORDER));
        return fixed;
    }

    /** The id of the live station that these are. If its class was misread, the id goes to the class that is there. */
    private static @Nullable String servedId(
            List<MatchedCharger> chargers, SpeedClass speedClass, Set<SpeedClass> atSite) {
        return chargers.stream()
                .map(matched -> matched.served)
                .filter(Objects::nonNull)
                .filter(station -> station.speedClass() == speedClass || !atSite.contains(station.speedClass()))
                .min(Comparator.comparing(station -> station.speedClass() != speedClass))
                .map(ServedStation::id)
                .orElse(null);
    }

    /** Tells a station from its namesakes by what its own rows say, since a number would change with the others. */
    private static String tagOf(ChargerGroup group) {
        String own = commonest(group.rows().stream().map(row -> row.site().id()))
                .or(() -> Optional.ofNullable(group.position())
                        .map(at -> String.format(Locale.ROOT, "%.5f %.5f", at.y(), at.x())))
                .or(() -> commonest(group.rows().stream().map(row -> row.site().address())))
                .or(() -> commonest(group.rows().stream().flatMap(row -> row.ids().stream())))
                .or(() -> commonest(group.logged().stream().map(LoggedCharger::id)))
                .orElse(group.name());
        return tagOf(own);
    }

    static String tagOf(String own) {
        return HexFormat.of().toHexDigits(Draws.key(0, own), TAG_DIGITS);
    }

    /** In evac's own list, a row that gives no hint of its class is like the rest of its station. */
    private static Map<SpeedClass, List<MatchedCharger>> byClass(SurveyedSite site, boolean own) {
        List<MatchedCharger> known = site.matchedChargers.stream()
                .filter(matched -> matched.classSource != Evidence.ASSUMED)
                .toList();
        boolean allDc =
                own && !known.isEmpty() && known.stream().allMatch(matched -> matched.speedClass == SpeedClass.DC);
        Map<SpeedClass, List<MatchedCharger>> byClass = new EnumMap<>(SpeedClass.class);
        for (MatchedCharger matched : site.matchedChargers) {
            matched.speedClass = allDc ? SpeedClass.DC : matched.speedClass;
            byClass.computeIfAbsent(matched.speedClass, unused -> new ArrayList<>())
                    .add(matched);
        }
        return byClass;
    }

    private static String name(SurveyedSite site) {
        List<LoggedCharger> seen = MatchedCharger.seenBy(site.matchedChargers);
        return commonest(site.rows.stream().map(row -> row.site().name()))
                .or(() -> commonest(seen.stream().map(LoggedCharger::site)))
                .or(() -> commonest(site.rows.stream().map(row -> row.site().address())))
                .or(() -> commonest(site.rows.stream().map(row -> row.site().id())))
                .or(() -> commonest(site.rows.stream().flatMap(row -> row.ids().stream())))
                .or(() -> commonest(seen.stream().map(LoggedCharger::id)))
                .map(CellText::clean)
                .orElse(UNNAMED);
    }

    private static Optional<String> commonest(Stream<String> names) {
        List<String> given = names.filter(name -> !name.isEmpty()).toList();
        return given.size() < 2
                ? given.stream().findFirst()
                : given.stream()
                        .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey);
    }

    private static String slug(String name) {
        String slug =
                Normalizer.normalize(CellText.words(name), Normalizer.Form.NFC).replace(' ', '-');
        if (slug.codePointCount(0, slug.length()) > LONGEST_SLUG) {
            slug = slug.substring(0, slug.offsetByCodePoints(0, LONGEST_SLUG)).replaceAll("-$", "");
        }
        return slug.isEmpty() ? "site" : slug;
    }

    private static List<Point> points(
            List<ListedCharger> rows, SurveyedSite site, List<MatchedCharger> matchedChargers) {
        return Stream.of(
                        rows.stream().map(row -> row.site().position()),
                        site.rows.stream().map(row -> row.site().position()),
                        MatchedCharger.seenBy(matchedChargers).stream().map(LoggedCharger::position))
                .map(points -> withoutStray(points.filter(Objects::nonNull).toList()).stream()
                        .distinct()
                        .toList())
                .filter(points -> !points.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** One mistyped position does not move a station whose other rows agree. */
    private static List<Point> withoutStray(List<Point> points) {
        return points.stream()
                .limit(points.size() < 3 ? 0 : 2)
                .map(from -> points.stream()
                        .filter(point -> Surface.GLOBE.miles(point, from) <= FAR_APART_MILES)
                        .toList())
                .filter(near -> near.size() == points.size() - 1)
                .findFirst()
                .orElse(points);
    }

    private static @Nullable Point centre(List<Point> points) {
        if (points.size() <= 1) {
            return points.isEmpty() ? null : points.get(0);
        }
        return new Point(mean(points, Point::x), mean(points, Point::y));
    }

    /** Whole ten-millionths of a degree add up the same in any order. */
    private static double mean(List<Point> points, ToDoubleFunction<Point> axis) {
        long sum = points.stream()
                .mapToLong(point -> Math.round(axis.applyAsDouble(point) * 1e7))
                .sum();
        return Math.rint((double) sum / points.size()) / 1e7;
    }
}
