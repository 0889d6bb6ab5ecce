package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.random.Draws;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.SeenState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The ids of the last seven days, as hashes in pages, so that a new id rewrites one small record. */
final class SeenIds {
    private static final int PAGE = 128;

    /** Past half a million ids in a week, or 10,000 a station if that is more, the oldest are forgotten early. */
    private static final int MOST_PAGES = 4096;

    private static final int MOST_PAGES_PER_STATION = 80;

    /** The newest page that has each hash. */
    private final Map<Long, Integer> pageOf = new HashMap<>();

    private final TreeMap<Integer, SeenState> pages = new TreeMap<>();
    private final Set<Integer> unsaved = new TreeSet<>();
    private int nextPage;

    void restore(LiveZoneState state, ZoneStore store) {
        nextPage = state.nextPage();
        for (int number = state.firstPage(); number < nextPage; number++) {
            SeenState page = requireNonNull(store.get(SeenState.class, number));
            pages.put(number, page);
            for (long hash : page.hashes()) {
                pageOf.put(hash, number);
            }
        }
    }

    boolean has(String id, long now) {
        Integer page = pageOf.get(Draws.hash(id));
        return page != null && now - requireNonNull(pages.get(page)).lastAt() <= Times.WEEK;
    }

    void add(String id, long now) {
        long hash = Draws.hash(id);
        SeenState last = pages.get(nextPage - 1);
        long[] before;
        // A page is forgotten whole, so in a quiet zone a later id would keep the earlier ones for weeks.
        if (last == null || last.hashes().length == PAGE || last.lastAt() / Times.HOUR != now / Times.HOUR) {
            before = new long[0];
            nextPage++;
        } else {
            before = last.hashes();
        }
        pageOf.put(hash, nextPage - 1);
        long[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = hash;
        pages.put(nextPage - 1, new SeenState(now, after));
        unsaved.add(nextPage - 1);
    }

    void forgetOld(long now, int stations) {
        int most = Math.max(MOST_PAGES, MOST_PAGES_PER_STATION * stations);
        while (!pages.isEmpty()
                && (pages.size() > most || now - pages.firstEntry().getValue().lastAt() > Times.WEEK)) {
            Map.Entry<Integer, SeenState> oldest = pages.pollFirstEntry();
            Arrays.stream(oldest.getValue().hashes()).forEach(hash -> pageOf.remove(hash, oldest.getKey()));
            unsaved.add(oldest.getKey());
        }
    }

    List<SeenState> pages() {
        return List.copyOf(pages.values());
    }

    int firstPage() {
        return nextPage - pages.size();
    }

    int nextPage() {
        return nextPage;
    }

    void save(ZoneStore store) {
        for (int number : unsaved) {
            SeenState page = pages.get(number);
            if (page == null) {
                store.delete(SeenState.class, number);
            } else {
                store.put(number, page);
            }
        }
        unsaved.clear();
    }
}
