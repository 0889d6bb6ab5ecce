package dev.evac.producers.cell;

import dev.evac.model.network.Point;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads latitudes and longitudes. Each method gives null for what is no place on the globe. */
public final class PositionParser {
    private static final Pattern COMPASS = Pattern.compile(
            "([NSEW]?) ?(-?[\\d.,]+) ?°? ?(?:([\\d.]+) ?['′] ?)?(?:([\\d.]+) ?(?:\"|″|'') ?)?([NSEW]?)");
    /** Open-data portals put the pair in brackets on the last line of an address. */
    private static final Pattern PAIR =
            Pattern.compile("(?is)(?:srid=4326;|.{1,200}\\n)?((?:multi)?point ?z? ?\\(+|\\[|\\()? ?"
                    + "(-?\\d+(?:[.,]\\d+)?)°?(?:[,;] ?| )(-?\\d+(?:[.,]\\d+)?)°?(?: -?[\\d.]+(?=\\)))? ?[])]*");

    private PositionParser() {}

    public static @Nullable Point parse(String lat, String lon) {
        return of(degrees(lat), degrees(lon));
    }

    /**
     * Both numbers in one cell. Square brackets and POINT put the longitude first, as GeoJSON and WKT do.
     *
     * @param french whether the cell is the French register's, whose publishers write either order; mainland France's
     *     latitudes and longitudes do not overlap, which settles it
     */
    public static @Nullable Point parsePair(String cell, boolean french) {
        Matcher pair = PAIR.matcher(cell.replace('−', '-'));
        if (!pair.matches()) {
            return null;
        }
        double first = degrees(pair.group(2));
        double second = degrees(pair.group(3));
        boolean lonFirst = pair.group(1) != null && !pair.group(1).equals("(");
        if (Math.abs(first) > 90 || (french && isInFrance(second, first))) {
            lonFirst = true;
        } else if (Math.abs(second) > 90 || (french && isInFrance(first, second))) {
            lonFirst = false;
        }
        return lonFirst ? of(second, first) : of(first, second);
    }

    private static boolean isInFrance(double lat, double lon) {
        return lat > 41 && lat < 52 && lon > -6 && lon < 10;
    }

    /** Databases write 0, 0 where they have no position. */
    private static @Nullable Point of(double lat, double lon) {
        return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat != 0 || lon != 0) ? Point.ofLatLon(lat, lon) : null;
    }

    private static double degrees(String cell) {
        Matcher compass = COMPASS.matcher(cell.toUpperCase(Locale.ROOT));
        if (!compass.matches()) {
            return number(cell);
        }
        double whole = number(compass.group(2));
        double size = Math.abs(whole) + number(compass.group(3)) / 60 + number(compass.group(4)) / 3600;
        boolean negative = compass.group(2).startsWith("-") || (compass.group(1) + compass.group(5)).matches("[SW]");
        return negative ? -size : size;
    }

    private static double number(@Nullable String text) {
        return text == null ? 0 : Numbers.parse(text, text.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT);
    }
}
