package dev.evac.producers.cell;

import dev.evac.model.time.Times;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads lengths of time that show their own units: 1:28:23, 1h 28m, PT1H28M, 2 days 01:00:00. */
public final class Durations {
    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,4})(?: ?d[a-z]*,? ?|\\.))?(\\d{1,6}):(\\d\\d?)(?::(\\d\\d?(?:\\.\\d+)?))?");
    private static final Pattern TERM = Pattern.compile("\\G[ ,]*(\\d{1,12}(?:[.,]\\d+)?) ?([a-z]*)\\.?");

    private Durations() {}

    /**
     * Milliseconds, or NaN.
     *
     * @param minutesFirst whether 12:30 is minutes and seconds rather than hours and minutes
     */
    public static double parse(String cell, boolean minutesFirst) {
        String text = cell.toLowerCase(Locale.ROOT);
        if (text.startsWith("-")) {
            return -parseSize(text.substring(1), minutesFirst);
        }
        return parseSize(text, minutesFirst);
    }

    private static double parseSize(String text, boolean minutesFirst) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            double seconds = (number(clock.group(2)) * 60 + number(clock.group(3))) * 60 + number(clock.group(4));
            return number(clock.group(1)) * Times.DAY
                    + seconds * Times.SECOND / (minutesFirst && clock.group(4) == null ? 60 : 1);
        }
        String terms = text.startsWith("p") ? text.substring(1).replace("t", "") : text;
        Matcher term = TERM.matcher(terms);
        DurationUnit unit = null;
        double millis = 0;
        int end = 0;
        while (term.find()) {
            boolean bareMinutes = term.group(2).isEmpty() && unit == DurationUnit.HOURS;
            unit = bareMinutes ? DurationUnit.MINUTES : DurationUnit.named(term.group(2));
            if (unit == null) {
                return Double.NaN;
            }
            millis += number(term.group(1)) * unit.millis();
            end = term.end();
        }
        return end > 0 && end == terms.length() ? millis : Double.NaN;
    }

    private static double number(@Nullable String digits) {
        return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
    }
}
