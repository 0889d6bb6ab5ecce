package dev.evac.producers.tariff;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.text.Text;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tariffs of one file. A station has the one that names it, or else the one for its class, or else the one for all.
 *
 * @param timeZone of stations whose own is not known
 */
public record TariffBook(
        String file, String currency, @Nullable ZoneId timeZone, List<Entry> entries) {
    /**
     * A tariff, and where it holds.
     *
     * @param speedClass null for both
     * @param stations ids or names; none for all
     * @param place where the file names them
     */
    public record Entry(ChargingTariff tariff, @Nullable SpeedClass speedClass, Set<String> stations, String place) {
        /** Higher the more closely it names a station, and 0 if it does not hold there. */
        private int rankAt(Station station) {
            int named = stations.contains(station.id())
                    ? 3
                    : stations.contains(station.name()) ? 2 : stations.isEmpty() ? 1 : 0;
            return speedClass == null ? 2 * named : speedClass == station.speedClass() && named > 0 ? 2 * named + 1 : 0;
        }
    }

    /** A station's tariff in its local time, or null if it has none. {@code zone} is null where that is not known. */
    public @Nullable ChargingTariff at(Station station, @Nullable ZoneId zone) {
        ChargingTariff tariff = entries.stream()
                .filter(entry -> entry.rankAt(station) > 0)
                .max(Comparator.comparingInt(entry -> entry.rankAt(station)))
                .map(Entry::tariff)
                .orElse(null);
        ZoneId local = zone != null ? zone : timeZone;
        if (tariff != null && local == null && !tariff.bands().isEmpty()) {
            throw new BadInputException(file + ": tariff " + tariff.id()
                    + " goes by the local time, and nothing gives the time zone of station " + station.id()
                    + ". Add a line such as time_zone = \"Europe/London\" at the top.");
        }
        return tariff == null || local == null ? tariff : tariff.in(local);
    }

    /** What prices mean under these tariffs. A blocked try costs what it did, if that was in this currency. */
    public Tariff meaning(@Nullable Tariff listed) {
        return new Tariff(
                PriceUnit.KWH,
                currency,
                isUsable(listed) ? requireNonNull(listed).penalty() : 0);
    }

    /** Whether every station has a tariff, whatever its name and class. */
    public boolean coversAll() {
        return Stream.of(SpeedClass.values())
                .allMatch(speedClass -> entries.stream()
                        .anyMatch(entry -> entry.stations().isEmpty()
                                && (entry.speedClass() == null || entry.speedClass() == speedClass)));
    }

    /**
     * Refuses a network in which a station with no tariff would be left with no price in this currency.
     *
     * @param listed what the list's own prices mean; null if it has none
     * @return warnings of stations with no tariff, and of names that no station has
     */
    public List<String> check(Collection<Station> stations, @Nullable Tariff listed) {
        List<Station> rest = stations.stream()
                .filter(station -> entries.stream().allMatch(entry -> entry.rankAt(station) == 0))
                .toList();
        List<String> warnings = new ArrayList<>();
        if (!rest.isEmpty()) {
            String lack = file + " has no tariff for station " + rest.get(0).id()
                    + (rest.size() > 1 ? " and " + Text.count(rest.size() - 1) + " more" : "");
            String remedy = " A tariff with no class and no stations holds for all the rest.";
            if (!isUsable(listed)) {
                throw new BadInputException(lack + ", and the list has no prices in " + currency + "." + remedy);
            }
            warnings.add(lack + ", where the price stays as it was." + remedy);
        }
        Set<String> known = stations.stream()
                .flatMap(station -> Stream.of(station.id(), station.name()))
                .collect(Collectors.toSet());
        entries.stream()
                .flatMap(entry -> entry.stations().stream()
                        .filter(name -> !known.contains(name))
                        .map(name -> entry.place() + ": no station has the id or name \"" + name + "\", so tariff "
                                + entry.tariff().id() + " is not used there. Check its spelling."))
                .forEach(warnings::add);
        return warnings;
    }

    private boolean isUsable(@Nullable Tariff listed) {
        return listed != null
                && listed.unit() != PriceUnit.INDEX
                && (listed.currency() == null || listed.currency().equals(currency));
    }
}
