package dev.evac.producers.toml;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a TOML file. It knows its keys, so that every error can name a line and a remedy. */
public final class Section {
    private final String file;
    private final String name;
    private final @Nullable TomlTable table;
    private final @Nullable TomlPosition position;
    private final @Nullable Section defaults;

    Section(String file, TomlTable root) {
        this(file, "", root, null, null);
    }

    private Section(
            String file,
            String name,
            @Nullable TomlTable table,
            @Nullable TomlPosition position,
            @Nullable Section defaults) {
        this.file = file;
        this.name = name;
        this.table = table;
        this.position = position;
        this.defaults = defaults;
    }

    /** Refuses any key but these. */
    public Section allowing(List<String> keys) {
        for (String key : table == null ? Set.<String>of() : table.keySet()) {
            if (!keys.contains(key)) {
                String lower = key.toLowerCase(Locale.ROOT).replace('-', '_');
                throw error(
                        key,
                        "\"" + key + "\" is not a key "
                                + (name.isEmpty() ? "at the top of this file" : "of [" + name + "]") + ". "
                                + (keys.contains(lower)
                                        ? "Write it as " + lower
                                        : "Use one of: " + String.join(", ", keys)));
            }
        }
        return this;
    }

    /** The same table, with keys that it lacks taken from another. */
    public Section over(Section fallback) {
        return new Section(file, name, table, position, fallback);
    }

    public boolean has(String key) {
        return value(key) != null;
    }

    /** The table under a key; an empty one if there is none. */
    public Section section(String key) {
        return new Section(
                file,
                path(key),
                typed(key, TomlTable.class, "a table, such as [" + path(key) + "]"),
                positionOf(key),
                null);
    }

    public List<Section> sections(String key) {
        String wanted = "a list of tables, each under [[" + path(key) + "]]";
        TomlArray array = typed(key, TomlArray.class, wanted);
        List<Section> sections = new ArrayList<>();
        for (int i = 0; array != null && i < array.size(); i++) {
            if (!(array.get(i) instanceof TomlTable entry)) {
                throw error(key, key + " must be " + wanted);
            }
            sections.add(new Section(file, path(key), entry, array.inputPositionOf(i), null));
        }
        return sections;
    }

    public @Nullable Double optionalNumber(String key) {
        Number number = typed(key, Number.class, "a number, with no quotes and a point for decimals");
        return number == null ? null : number.doubleValue();
    }

    public double number(String key) {
        return required(key, optionalNumber(key));
    }

    /** A number that must be there, within a range. */
    public double number(String key, double least, double most) {
        return checked(() -> Require.between(key, number(key), least, most));
    }

    public double number(String key, double fallback) {
        return Objects.requireNonNullElse(optionalNumber(key), fallback);
    }

    public @Nullable Integer optionalWhole(String key) {
        Double number = optionalNumber(key);
        if (number != null && number != number.intValue()) {
            throw error(key, key + " must be a whole number below two billion, not " + value(key));
        }
        return number == null ? null : number.intValue();
    }

    public int whole(String key, int fallback) {
        return Objects.requireNonNullElse(optionalWhole(key), fallback);
    }

    public long longWhole(String key, long fallback) {
        return Objects.requireNonNullElse(typed(key, Long.class, "a whole number"), fallback);
    }

    public boolean flag(String key, boolean fallback) {
        return Objects.requireNonNullElse(typed(key, Boolean.class, "true or false"), fallback);
    }

    /** A number, with true as 1 and false as 0. */
    public double numberOrFlag(String key) {
        return value(key) instanceof Boolean flag ? (flag ? 1 : 0) : number(key);
    }

    /** Text, or a whole number as text, since ids are often written bare. */
    public @Nullable String optionalText(String key) {
        return value(key) instanceof Long number ? number.toString() : typed(key, String.class, "text in quotes");
    }

    public String text(String key) {
        return required(key, optionalText(key));
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        String text = optionalText(key);
        List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
        return text == null
                ? fallback
                : choices.stream()
                        .filter(choice -> choice.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> error(
                                key,
                                key + " must be one of " + choices.toString().toLowerCase(Locale.ROOT) + ", not \""
                                        + text + "\""));
    }

    /** A date or a time, in UTC unless it has an offset. */
    public long time(String key, Instant fallback) {
        Object value = Objects.requireNonNullElse(value(key), fallback.atOffset(ZoneOffset.UTC));
        if (value instanceof LocalDate date) {
            value = date.atStartOfDay();
        }
        if (value instanceof LocalDateTime local) {
            value = local.atOffset(ZoneOffset.UTC);
        }
        if (value instanceof OffsetDateTime time) {
            return time.toInstant().toEpochMilli();
        }
        throw error(key, key + " must be a time with no quotes, such as 2026-01-05T00:00:00Z");
    }

    public List<Double> numbers(String key) {
        return list(key, Number.class, "a list of numbers, such as [1, 2.5]").stream()
                .map(Number::doubleValue)
                .toList();
    }

    public List<String> texts(String key) {
        return list(key, String.class, "a list of names in quotes");
    }

    /** Builds a value from a list of two numbers. */
    public <T> T pair(String key, BiFunction<Double, Double, T> build) {
        List<Double> numbers = numbers(key);
        if (numbers.size() != 2) {
            throw error(key, key + " must have two numbers, not " + numbers.size());
        }
        try {
            return build.apply(numbers.get(0), numbers.get(1));
        } catch (BadValueException e) {
            throw error(key, key + ": " + e.getMessage());
        }
    }

    /** Builds a value, and places a refusal at the key that it names. */
    public <T> T checked(Supplier<T> build) {
        try {
            return build.get();
        } catch (BadValueException e) {
            throw error(e.field(), e.field() + " " + e.problem());
        }
    }

    /** An error at a key's line, or at this table's if the key is absent. */
    public BadInputException error(String key, String message) {
        return new BadInputException(at(key) + ": " + message + ".");
    }

    /** That file and line, in words. */
    public String at(String key) {
        TomlPosition at = Optional.ofNullable(positionOf(key)).orElse(position);
        return file + (at == null ? "" : " line " + at.line());
    }

    private <T> List<T> list(String key, Class<T> type, String wanted) {
        List<Object> items = required(key, typed(key, TomlArray.class, wanted)).toList();
        if (!items.stream().allMatch(type::isInstance)) {
            throw error(key, key + " must be " + wanted);
        }
        return items.stream().map(type::cast).toList();
    }

    private <T> T required(String key, @Nullable T value) {
        if (value == null) {
            throw error(key, "[" + name + "] has no " + key + ". Add it");
        }
        return value;
    }

    private <T> @Nullable T typed(String key, Class<T> type, String wanted) {
        Object value = value(key);
        if (value != null && !type.isInstance(value)) {
            throw error(key, key + " must be " + wanted);
        }
        return type.cast(value);
    }

    private @Nullable Object value(String key) {
        Object own = table == null ? null : table.get(List.of(key));
        return own == null && defaults != null ? defaults.value(key) : own;
    }

    private @Nullable TomlPosition positionOf(String key) {
        TomlPosition own = table == null ? null : table.inputPositionOf(List.of(key));
        return own == null && defaults != null ? defaults.positionOf(key) : own;
    }

    private String path(String key) {
        return name.isEmpty() ? key : name + "." + key;
    }
}
