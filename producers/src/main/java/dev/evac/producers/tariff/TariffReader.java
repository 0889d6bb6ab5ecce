package dev.evac.producers.tariff;

import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.producers.toml.ScheduleTable;
import dev.evac.producers.toml.Section;
import dev.evac.producers.toml.TomlKind;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a tariff file. */
public final class TariffReader {
    private static final TomlKind KIND = new TomlKind(
            "tariff file",
            "tariffs.toml",
            "Give stations of one price one tariff.",
            "Start from examples/tariffs.toml.");

    private static final List<String> TAX_KEYS = List.of("tax_percent", "prices_include_tax");
    private static final List<String> FILE_KEYS = with(TAX_KEYS, "currency", "time_zone", "tariff");
    private static final List<String> TARIFF_KEYS =
            with(TAX_KEYS, "id", "class", "stations", "price", "band", "price_cap", "session_fee", "idle", "cap");

    private TariffReader() {}

    public static TariffBook read(Path file) {
        Section root = KIND.root(file.toString(), KIND.read(file)).allowing(FILE_KEYS);
        if (!root.has("currency")) {
            throw root.error("currency", "there is no currency. Add a line such as currency = \"EUR\" at the top");
        }
        String currency = root.text("currency").toUpperCase(Locale.ROOT);
        root.checked(() -> new Tariff(PriceUnit.KWH, currency, 0));

        List<TariffBook.Entry> entries = new ArrayList<>();
        Map<String, String> taken = new HashMap<>();
        for (Section table : root.sections("tariff")) {
            TariffBook.Entry entry = entry(table.allowing(TARIFF_KEYS).over(root));
            claim(taken, table, "id", "the id \"" + entry.tariff().id() + "\"");
            if (table.has("stations")) {
                entry.stations()
                        .forEach(station -> claim(
                                taken, table, "stations", "the " + classWord(entry) + "station \"" + station + "\""));
            } else {
                claim(taken, table, "class", "every " + classWord(entry) + "station");
            }
            entries.add(entry);
        }
        if (entries.isEmpty()) {
            throw root.error("tariff", "there is no tariff. Add one under [[tariff]], as in examples/tariffs.toml");
        }
        return new TariffBook(file.toString(), currency, zoneOf(root), entries);
    }

    private static TariffBook.Entry entry(Section table) {
        TimeOfUse prices = ScheduleTable.read(table, ZoneOffset.UTC);
        double tax = table.number("tax_percent", 0);
        if (tax > 0 && tax < 1) {
            throw table.error("tax_percent", "tax_percent is a percentage. Write 20 for a fifth, not 0.2");
        }
        if (tax > 0 && !table.has("prices_include_tax")) {
            throw table.error(
                    "tax_percent",
                    "it is not clear whether the tax is in the prices or on top of them. Add prices_include_tax = true or false");
        }
        IdleFee fee = table.has("idle") ? idleFee(table.section("idle")) : null;
        ChargingTariff tariff = table.checked(() -> new ChargingTariff(
                table.text("id"),
                "UTC",
                prices.price(),
                prices.bands(),
                table.optionalNumber("price_cap"),
                table.number("session_fee", 0),
                fee,
                table.optionalNumber("cap"),
                tax,
                table.flag("prices_include_tax", false)));
        Set<String> stations = new LinkedHashSet<>(table.has("stations") ? table.texts("stations") : List.of());
        if (table.has("stations") && stations.isEmpty()) {
            throw table.error("stations", "stations is empty. Name some, or leave it out for all");
        }
        return new TariffBook.Entry(
                tariff,
                table.has("class") ? table.choice("class", SpeedClass.DC) : null,
                stations,
                table.at("stations"));
    }

    private static IdleFee idleFee(Section table) {
        table.allowing(List.of("per_minute", "grace_minutes", "only_when_full", "cap"));
        return table.checked(() -> new IdleFee(
                table.number("per_minute"),
                table.number("grace_minutes", 0),
                table.flag("only_when_full", false),
                table.optionalNumber("cap")));
    }

    private static @Nullable ZoneId zoneOf(Section root) {
        String name = root.optionalText("time_zone");
        return name == null ? null : root.checked(() -> ZoneId.of(OpeningHours.requireZone(name)));
    }

    private static void claim(Map<String, String> taken, Section table, String key, String what) {
        String earlier = taken.putIfAbsent(what.toLowerCase(Locale.ROOT), table.at(key));
        if (earlier != null) {
            throw table.error(
                    key, "the tariff at " + earlier + " already has " + what + ". Change or remove one of the two");
        }
    }

    private static String classWord(TariffBook.Entry entry) {
        return entry.speedClass() == null ? "" : entry.speedClass() + " ";
    }

    private static List<String> with(List<String> shared, String... own) {
        return Stream.concat(Stream.of(own), shared.stream()).toList();
    }
}
