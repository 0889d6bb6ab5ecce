package dev.evac.planning.invest;

import dev.evac.model.network.Station;
import dev.evac.producers.costs.CostSheet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one step builds at a site.
 *
 * @param gridKwBefore the connection's size, like {@code gridKwAfter}
 * @param assumedGrid whether the size before is not in the list, and only assumed
 * @param batteryKwh added, like {@code batteryKw} and {@code feederKw}
 */
public record Works(
        List<Chargers> chargers,
        double gridKwBefore,
        double gridKwAfter,
        boolean assumedGrid,
        double batteryKwh,
        double batteryKw,
        double feederKw) {
    /** {@code replacedKw} is null where they are added to those that are there. */
    public record Chargers(
            Station station,
            CostSheet.ChargerOffer offer,
            @Nullable Double replacedKw,
            long count) {}

    static Works of(InvestSite site, Build before, Build after) {
        Map<Chargers, Long> counts = after.chargersSince(before).stream()
                .map(purchase -> new Chargers(
                        site.stations.get(purchase.station()).station(),
                        site.offer(purchase),
                        purchase.replaces() == Build.Purchase.ADDED
                                ? null
                                : Double.valueOf(site.kwOf(purchase.station(), purchase.replaces())),
                        1))
                .collect(Collectors.groupingBy(one -> one, LinkedHashMap::new, Collectors.counting()));
        CostSheet.BatteryOffer battery = site.costs.battery();
        int batteries = after.batteries() - before.batteries();
        return new Works(
                counts.entrySet().stream()
                        .map(kind -> new Chargers(
                                kind.getKey().station(),
                                kind.getKey().offer(),
                                kind.getKey().replacedKw(),
                                kind.getValue()))
                        .toList(),
                site.limitKw(before),
                site.limitKw(after),
                site.connection.limitKw() == null && before.gridSteps() == 0,
                battery == null ? 0 : batteries * battery.kwh(),
                battery == null ? 0 : batteries * battery.kw(),
                (after.feederSteps() - before.feederSteps())
                        * site.costs.connection().stepKw());
    }

    public boolean changesGrid() {
        return gridKwAfter != gridKwBefore || feederKw > 0;
    }
}
