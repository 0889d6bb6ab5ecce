package dev.evac.model.pilot;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.random.Draws;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is fixed before a pilot starts.
 *
 * <p>Its time is cut into <em>blocks</em>, numbered from 0. A block of the first, third or any odd week and the block a
 * week later are a <em>pair</em>, and a coin says in which of the two a zone has pricing on. So every hour of the week is
 * on as often as off, in every zone and every fortnight.
 *
 * @param name a zone takes no second pilot with the name of the one that it has
 * @param measure the one that the verdict is about
 */
@Internal
public record PilotPlan(String name, long start, int weeks, int blockHours, PilotMeasure measure) {
    public static final int MOST_WEEKS = 104;
    public static final int USUAL_BLOCK_HOURS = 12;

    public PilotPlan {
        Require.text("--pilot-name", name);
        Require.between("the pilot's start", (double) start, 0, (double) Times.LATEST);
        if (weeks < 2 || weeks > MOST_WEEKS || weeks % 2 != 0) {
            throw new BadValueException(
                    "--pilot-weeks",
                    "must be an even number from 2 to " + MOST_WEEKS + ", since weeks are compared in pairs");
        }
        if (blockHours < 2 || 24 % blockHours != 0) {
            throw new BadValueException("--pilot-block-hours", "must be 2, 3, 4, 6, 8, 12 or 24");
        }
    }

    public long end() {
        return startOf(blocks());
    }

    public int blocks() {
        return weeks * blocksInAWeek();
    }

    public long startOf(int block) {
        return start + block * (blockHours * Times.HOUR);
    }

    /** -1 before the start, and {@link #blocks} from the end on. */
    public int blockAt(long time) {
        return time < start ? -1 : (int) Math.min(blocks(), (time - start) / (blockHours * Times.HOUR));
    }

    public int pairOf(int block) {
        return block / (2 * blocksInAWeek()) * blocksInAWeek() + block % blocksInAWeek();
    }

    /** For each of a zone's pairs, whether its earlier block is the one that is on. */
    public List<Boolean> draw(long seed, String zone) {
        long key = Draws.key(Draws.key(seed, "pilot"), zone);
        return IntStream.range(0, blocks() / 2)
                .mapToObj(pair -> Draws.uniform(key, pair) < 0.5)
                .toList();
    }

    public boolean isOn(int block, List<Boolean> draws) {
        return block >= 0 && block < blocks() && draws.get(pairOf(block)) == (block / blocksInAWeek() % 2 == 0);
    }

    private int blocksInAWeek() {
        return Times.HOURS_PER_WEEK / blockHours;
    }
}
