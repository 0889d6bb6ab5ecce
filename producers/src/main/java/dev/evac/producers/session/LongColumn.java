package dev.evac.producers.session;

import java.util.ArrayList;
import java.util.List;

/** A column that grows by blocks, so that it is never held twice while it is copied. */
final class LongColumn {
    private static final int BLOCK_BITS = 14;
    private static final int BLOCK = 1 << BLOCK_BITS;

    private final List<long[]> blocks = new ArrayList<>();
    private int size;

    void add(long value) {
        if (size % BLOCK == 0) {
            blocks.add(new long[BLOCK]);
        }
        blocks.get(size >> BLOCK_BITS)[size % BLOCK] = value;
        size++;
    }

    long get(int index) {
        return blocks.get(index >> BLOCK_BITS)[index & (BLOCK - 1)];
    }

    int size() {
        return size;
    }

    void clear() {
        blocks.clear();
        size = 0;
    }
}
