package dev.evac.streams;

import dev.evac.model.state.BookmarkState;
import dev.evac.model.state.ZoneStore;

/**
 * A live partition's place in its log, kept with its state.
 *
 * <p>Kafka forgets a group's offsets a week after its last member left, and keeps the changelog. The log would then be
 * read from its start into zones that already hold it, and every old quote and session would be written again.
 */
final class Bookmark {
    /** It has no slash, and every zone's key has one. */
    static final String KEY = "partition";

    private final ZoneStore store;
    private long offset = -1;
    private long recordedAt;
    private boolean unsaved;

    Bookmark(ZoneStore store) {
        this.store = store;
        BookmarkState saved = store.get(BookmarkState.class, 0);
        if (saved != null) {
            offset = saved.offset();
            recordedAt = saved.recordedAt();
        }
    }

    /** Offsets start again in a topic that was made anew, so a record counts as read only if it is old as well. */
    boolean isPast(long recordOffset, long timestamp) {
        return recordOffset <= offset && timestamp <= recordedAt;
    }

    /** Returns whether this is the first move since it was saved. */
    boolean moveTo(long recordOffset, long timestamp) {
        boolean first = !unsaved;
        offset = recordOffset;
        recordedAt = Math.max(recordedAt, timestamp);
        unsaved = true;
        return first;
    }

    void save() {
        if (unsaved) {
            store.put(0, new BookmarkState(offset, recordedAt));
            unsaved = false;
        }
    }
}
