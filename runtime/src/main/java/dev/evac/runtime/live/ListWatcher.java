package dev.evac.runtime.live;

import dev.evac.gateway.link.ListReview;
import dev.evac.gateway.roster.Roster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Follows the files of the station list and the tariffs, and hands each version that has settled to the gateway's review. */
final class ListWatcher {
    static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
    static final int LOOKS_TO_SETTLE = 4;

    private final FileWatcher file;
    private final ListReview review;
    private final Consumer<String> notes;

    ListWatcher(List<Path> files, Supplier<Roster> reader, ListReview review, Consumer<String> notes) {
        this.review = review;
        this.notes = notes;
        file = new FileWatcher(
                files,
                LOOKS_TO_SETTLE,
                () -> {
                    Roster read = reader.get();
                    return () -> review.offer(read);
                },
                notes,
                review::noteRefusal);
        review.takeNotices().forEach(notes);
    }

    void look() {
        file.look();
        if (file.hasChanged()) {
            review.withdraw();
        }
        review.follow();
        review.takeNotices().forEach(notes);
    }

    /** A list can date a charger's service, so it can come to say something else without a change. */
    void readAgain() {
        file.readAgain();
    }

    /** Whether a reading that was asked for has yet to take place. */
    boolean isDue() {
        return file.isAsked();
    }
}
