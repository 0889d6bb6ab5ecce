package dev.evac.producers.list;

import dev.evac.model.network.Access;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.cell.TimeZoneNames;
import dev.evac.producers.cell.WeeklyHours;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.session.PowerRatings;
import dev.evac.producers.table.InputRow;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what a row says of its whole station: access, opening hours, power, price, target and zone. */
final class TermsReader {
    private static final Pattern PRICE_PER_KWH = Pattern.compile(
            "(?i)([€£$]?) ?(\\d+(?:[.,]\\d+)?) ?([€£$]|p|ct|eur|gbp|usd|chf|nok|sek|dkk|kr)? ?(?:(?:/|per|par|pro) ?kwh(?: energy fee)?)?");
    private static final Map<String, String> CURRENCIES = Map.of(
            "€", "EUR", "eur", "EUR", "£", "GBP", "gbp", "GBP", "p", "GBP", "usd", "USD", "chf", "CHF", "nok", "NOK",
            "sek", "SEK", "dkk", "DKK");
    private static final Pattern SIGN_OR_WORD = Pattern.compile("[€£]|[a-z]+");
    private static final Set<String> HUNDREDTHS = Set.of("p", "pence", "ct", "cent", "cents");
    private static final Pattern NOT_BY_ENERGY = Pattern.compile(".*(session|min|minute|hour|hr)");

    private static final int MOST_STAY_MINUTES = 3653 * 24 * 60;

    private final ListCells cells;
    private final PowerReader power;
    private final Notes notes;

    // A national register repeats a few texts on all its rows.
    private final Map<String, Access> accessByText = new HashMap<>();
    private final Map<String, Optional<WeeklyHours>> hoursByText = new HashMap<>();

    TermsReader(ListCells cells, PowerReader power, Notes notes) {
        this.power = power;
        this.cells = cells;
        this.notes = notes;
    }

    ListedTerms read(InputRow row) {
        Column priceColumn = cells.column(ListFields.PRICE, row);
        Double price = priceColumn == null ? null : price(priceColumn, row);
        String zone = cells.text(ListFields.ZONE, row);
        return new ListedTerms(
                access(row),
                hours(row),
                timeZone(row),
                power.read(row),
                price,
                currency(row, price == null ? null : priceColumn),
                target(row),
                zone.isEmpty() ? null : zone,
                use(row));
    }

    private MeasuredUse use(InputRow row) {
        Double minutes = positive(ListFields.MEAN_STAY, row, MOST_STAY_MINUTES);
        MeasuredUse use = new MeasuredUse(
                minutes == null ? null : minutes / 60,
                positive(ListFields.TYPICAL_KWH, row, 1_000_000),
                positive(ListFields.MEAN_KWH, row, 1_000_000),
                positive(ListFields.CHARGING_KW, row, (int) PowerRatings.MOST_KW));
        return use.equals(MeasuredUse.NONE) ? MeasuredUse.NONE : use;
    }

    private @Nullable Double positive(Field field, InputRow row, int most) {
        return !cells.has(field)
                ? null
                : cells.value(field, row, "a number from 0.01 to " + Text.count(most), column -> {
                    double number = cells.number(column, row, NumberColumn.Size.SMALL);
                    return number >= 0.01 && number <= most ? number : null;
                });
    }

    /** Lists put "staff only" among the opening hours as often as under access, and any restriction counts. */
    private Access access(InputRow row) {
        Set<Access> said = EnumSet.noneOf(Access.class);
        for (Column column : cells.columns(ListFields.ACCESS)) {
            String text = cells.text(column, row);
            // OpenStreetMap's access is yes or no.
            boolean tag = !cells.isOwn() && column.keys().contains("access");
            Boolean open = tag ? ChargerLabels.truth(text) : null;
            said.add(open == null ? access(text) : (open ? Access.PUBLIC : Access.RESTRICTED));
            if (cells.isOwn() && access(text) == Access.UNKNOWN && !CellText.isMissing(text)) {
                cells.refuse(column, row, "public, restricted or unknown");
            }
        }
        cells.texts(ListFields.HOURS, row).forEach(text -> said.add(access(text)));
        if (said.contains(Access.RESTRICTED)
                || cells.says(ListFields.RESTRICTED, row, true)
                || cells.says(ListFields.PUBLIC, row, false)) {
            return Access.RESTRICTED;
        }
        boolean open = said.contains(Access.PUBLIC)
                || cells.says(ListFields.PUBLIC, row, true)
                || cells.says(ListFields.RESTRICTED, row, false);
        return open ? Access.PUBLIC : Access.UNKNOWN;
    }

    private Access access(String text) {
        return accessByText.computeIfAbsent(text, ChargerLabels::access);
    }

    private @Nullable WeeklyHours hours(InputRow row) {
        Column column = cells.column(ListFields.HOURS, row);
        if (column == null) {
            return null;
        }
        String text = cells.wholeText(ListFields.HOURS, row);
        String[] days = cells.text(ListFields.DAYS, row).split(";", -1);
        String[] times = text.split(";", -1);
        String whole = days.length != times.length
                ? text
                : IntStream.range(0, days.length)
                        .mapToObj(i -> days[i] + " " + times[i])
                        .collect(Collectors.joining(", "));
        WeeklyHours hours = hoursByText
                .computeIfAbsent(whole, unused -> Optional.ofNullable(WeeklyHours.parse(whole)))
                .orElse(null);
        if (hours == null
                && (cells.isOwn()
                        || (access(text) == Access.UNKNOWN
                                && !CellText.words(text).equals("keine angabe")))) {
            cells.refuse(column, row, "opening hours such as Mo-Fr 08:00-18:00");
        }
        return hours;
    }

    private @Nullable ZoneId timeZone(InputRow row) {
        return cells.value(
                ListFields.TIME_ZONE,
                row,
                "a time zone such as Europe/London",
                column -> TimeZoneNames.parse(cells.text(column, row)));
    }

    private @Nullable Double price(Column column, InputRow row) {
        String text = cells.text(column, row);
        Matcher spelled = PRICE_PER_KWH.matcher(text);
        double price = cells.number(column, row, NumberColumn.Size.SMALL);
        String unit = Numbers.unit(text);
        if (spelled.matches()) {
            price = Double.parseDouble(spelled.group(2).replace(',', '.'));
            unit = Objects.requireNonNullElse(spelled.group(3), "").toLowerCase(Locale.ROOT);
        } else if (!unit.isEmpty()) {
            price = Double.NaN;
        }
        if (price == 0 || text.equalsIgnoreCase("free")) {
            notes.warn(
                    "Free charging counts as no price, since a surcharge is a share of the price",
                    "line " + row.line());
            return null;
        }
        if (!(price > 0 && price < 1e6)
                || NOT_BY_ENERGY.matcher(column.keys().get(0)).matches()) {
            cells.refuse(column, row, "a price for a kWh");
            return null;
        }
        return HUNDREDTHS.contains(unit) || column.words().stream().anyMatch(HUNDREDTHS::contains)
                ? price / 100
                : price;
    }

    private @Nullable String currency(InputRow row, @Nullable Column price) {
        Column column = cells.column(ListFields.CURRENCY, row);
        if (column != null) {
            String text = cells.text(column, row);
            if (text.matches("[A-Za-z]{3}") || CURRENCIES.containsKey(text)) {
                return CURRENCIES.getOrDefault(text, text.toUpperCase(Locale.ROOT));
            }
            cells.refuse(column, row, "a currency code such as EUR");
        }
        if (price == null) {
            return null;
        }
        return SIGN_OR_WORD
                .matcher((price.in(row) + " " + price.name()).toLowerCase(Locale.ROOT))
                .results()
                .map(word -> CURRENCIES.get(word.group()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Double target(InputRow row) {
        return cells.value(ListFields.TARGET, row, "a share between 0 and 1, such as 0.05 or 5%", column -> {
            boolean percent = column.in(row).endsWith("%") || column.name().contains("%");
            double target = cells.number(column, row, NumberColumn.Size.SMALL) / (percent ? 100 : 1);
            return target >= 1e-12 && target <= 0.999 ? target : null;
        });
    }
}
