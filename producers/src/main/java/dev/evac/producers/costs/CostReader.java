package dev.evac.producers.costs;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.fault.Require;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.toml.ScheduleTable;
import dev.evac.producers.toml.Section;
import dev.evac.producers.toml.TomlKind;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a cost file over the example that ships, and notes what it had to take from that. */
public final class CostReader {
    private static final String START = "Start from examples/costs.toml.";
    private static final TomlKind KIND = new TomlKind("cost file", "costs.toml", START, START);
    private static final double MOST_MONEY = 1e12;

    /** Each is tried at every station, again and again. */
    private static final int MOST_CHARGERS = 8;

    private static final double FASTEST_AC_KW = 22;

    private final Section example = KIND.root(KIND.example(), KIND.exampleText());
    private final Section given;
    private final Set<String> guesses = new LinkedHashSet<>();

    private CostReader(@Nullable Path file) {
        given = (file == null ? KIND.root("", "") : KIND.root(file.toString(), KIND.read(file)))
                .allowing(List.of(
                        "currency", "price", "charger", "connection", "battery", "upkeep", "energy", "demand_charge"));
    }

    /**
     * With no file, every figure is a guess.
     *
     * @param zone of the hours of the energy's prices
     * @param currency that of the prices to drivers, if it is known
     */
    public static CostSheet read(@Nullable Path file, ZoneId zone, @Nullable String currency) {
        return new CostReader(file).sheet(zone, currency);
    }

    private CostSheet sheet(ZoneId zone, @Nullable String ofPrices) {
        Section connection = table("connection", "cost_per_kw", "cost_per_change", "yearly_per_kw", "step_kw");
        return new CostSheet(
                currency(ofPrices),
                holderOf("price").number("price", 1e-6, 1e6),
                chargers(),
                new CostSheet.ConnectionCosts(
                        connection.number("cost_per_kw", 0, MOST_MONEY),
                        connection.number("cost_per_change", 0, MOST_MONEY),
                        connection.number("yearly_per_kw", 0, MOST_MONEY),
                        connection.number("step_kw", 1, 10_000)),
                battery(),
                table("upkeep", "yearly_share").number("yearly_share", 0, 1),
                ScheduleTable.read(holderOf("energy").section("energy").allowing(List.of("price", "band")), zone),
                table("demand_charge", "monthly_per_kw").number("monthly_per_kw", 0, MOST_MONEY),
                Collections.unmodifiableSet(guesses));
    }

    private String currency(@Nullable String ofPrices) {
        if (ofPrices != null && !given.has("currency")) {
            return ofPrices;
        }
        String code = holderOf("currency").text("currency").toUpperCase(Locale.ROOT);
        if (!code.matches("[A-Z]{3}")) {
            throw given.error("currency", "currency must be a code of three letters, such as \"EUR\"");
        }
        if (ofPrices != null && !ofPrices.equals(code)) {
            throw given.error(
                    "currency",
                    "prices are in " + ofPrices + " and these costs in " + code
                            + ", and evac converts no money. Give both one currency");
        }
        return code;
    }

    private List<CostSheet.ChargerOffer> chargers() {
        List<Section> entries = holderOf("charger").sections("charger");
        if (entries.size() > MOST_CHARGERS) {
            throw given.error(
                    "charger", "there are over " + MOST_CHARGERS + " chargers. Keep those that you would buy");
        }
        return entries.stream().map(CostReader::charger).distinct().toList();
    }

    private static CostSheet.ChargerOffer charger(Section entry) {
        double kw = entry.allowing(List.of("class", "kw", "places", "cost")).number("kw", 1, RecordedCharge.MOST_KW);
        return new CostSheet.ChargerOffer(
                entry.choice("class", kw > FASTEST_AC_KW ? SpeedClass.DC : SpeedClass.AC),
                kw,
                entry.checked(() -> (int) Require.between("places", entry.whole("places", 1), 1, 20)),
                entry.number("cost", 1, MOST_MONEY));
    }

    /** A battery's size and cost belong together, so they are all the user's or all the example's. */
    private CostSheet.@Nullable BatteryOffer battery() {
        Section battery = holderOf("battery").section("battery").allowing(List.of("kwh", "kw", "cost"));
        double kwh = battery.number("kwh", 0, 100_000);
        return kwh == 0
                ? null
                : new CostSheet.BatteryOffer(
                        kwh,
                        battery.number("kw", 1, kwh / SiteBattery.FEWEST_HOURS),
                        battery.number("cost", 1, MOST_MONEY));
    }

    /** The file whose top has this key. */
    private Section holderOf(String key) {
        if (given.has(key)) {
            return given;
        }
        guesses.add(key);
        return example;
    }

    /** A table whose keys are each taken from the example where the user's lacks them. */
    private Section table(String name, String... keys) {
        Section own = given.section(name).allowing(List.of(keys));
        Stream.of(keys).filter(key -> !own.has(key)).forEach(key -> guesses.add(name + "." + key));
        return own.over(example.section(name));
    }
}
