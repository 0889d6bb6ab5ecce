package dev.evac.producers.survey;

import dev.evac.model.network.ChargerControl;
import dev.evac.model.time.Times;
import dev.evac.producers.list.ListedService;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A charger of a surveyed station.
 *
 * @param id empty where neither the list nor the log names chargers
 * @param sharedKw what its places can draw together, where the list says so
 * @param listed what the list says of its service, or that it is left out for want of sessions
 * @param from when it comes into service in the replay; it never does unless this is before {@code to}
 * @param knownAs what else the log calls it or its site
 */
public record Charger(
        String id,
        int places,
        Evidence placesFrom,
        Evidence classFrom,
        @Nullable Double kw,
        @Nullable Double sharedKw,
        ListedService listed,
        long from,
        long to,
        List<String> knownAs,
        ChargerControl control) {
    public boolean isEverInService() {
        return from < to && places > 0;
    }

    Charger forGood() {
        return new Charger(id, places, placesFrom, classFrom, kw, sharedKw, listed, 0, Times.NEVER, knownAs, control);
    }

    /** One that is yet to be bought. */
    public static Charger planned(String id, int places, double kw) {
        return new Charger(
                id,
                places,
                Evidence.LIST,
                Evidence.LIST,
                kw,
                null,
                ListedService.UNKNOWN,
                0,
                Times.NEVER,
                List.of(),
                ChargerControl.USUAL);
    }

    public Charger withKw(double newKw) {
        return new Charger(id, places, placesFrom, classFrom, newKw, sharedKw, listed, from, to, knownAs, control);
    }

    /** It stays in a list, since its sessions were charged at its power. */
    public Charger removed() {
        return new Charger(
                id,
                places,
                placesFrom,
                classFrom,
                kw,
                sharedKw,
                new ListedService(false, listed.from(), listed.to()),
                0,
                0,
                knownAs,
                control);
    }
}
