package dev.evac.gateway.ocpp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One OCPP 1.6 charger's last starts. Those that cannot be worked out again from a call are also kept in a file, to
 * outlast a restart. Losing it costs at most a repeat that counts as a session without energy, or a reject.
 */
final class RecentStarts {
    private static final int MOST_REMEMBERED = 16;

    /**
     * A start, without its id tag.
     *
     * @param content the hash of what the charger said
     * @param id evac's transaction id
     * @param handle the transaction id that the charger was given; null until it has one
     * @param stop what tells its stop from others; null until that has come
     * @param repeatsUntil the same content is the same start before this time, and a new one from then on
     */
    record Start(
            int content,
            int id,
            int connector,
            @Nullable Long deviceTime,
            @Nullable Double meterKwh,
            @Nullable String handle,
            boolean refused,
            @Nullable String stop,
            long repeatsUntil) {
        Start answered(@Nullable String newHandle, boolean isRefused) {
            return new Start(content, id, connector, deviceTime, meterKwh, newHandle, isRefused, stop, repeatsUntil);
        }

        Start ended(@Nullable String byStop, long newRepeatsUntil) {
            return new Start(content, id, connector, deviceTime, meterKwh, handle, refused, byStop, newRepeatsUntil);
        }
    }

    private final List<Start> newestFirst = new ArrayList<>();
    private final JsonFile<List<Start>> file;

    RecentStarts(Path path) {
        file = JsonFile.ofList(path, Start.class);
        file.content().stream().filter(Objects::nonNull).forEach(newestFirst::add);
    }

    @Nullable
    Start newest(Predicate<Start> wanted) {
        return newestFirst.stream().filter(wanted).findFirst().orElse(null);
    }

    /** Replaces the start of the same content, or else adds the newest. */
    void put(Start start) {
        Start before = newest(other -> other.content() == start.content());
        if (before != null && before.id() == start.id()) {
            newestFirst.set(newestFirst.indexOf(before), start);
        } else {
            newestFirst.remove(before);
            newestFirst.add(0, start);
        }
        if (newestFirst.size() > MOST_REMEMBERED) {
            newestFirst.remove(MOST_REMEMBERED);
        }
        save();
    }

    private void save() {
        file.write(newestFirst.stream()
                .filter(start -> start.refused() || start.id() != start.content() || start.repeatsUntil() == 0)
                .toList());
    }
}
