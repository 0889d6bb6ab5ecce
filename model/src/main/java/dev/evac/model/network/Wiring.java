package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import java.util.List;
import java.util.Set;

/**
 * How a charger is connected to a site's three phases.
 *
 * @param phases how many it draws on, from 1 to 3
 * @param lines which those are, from 1 to 3; empty where that is not known, and it then counts on all three
 */
@Internal
public record Wiring(int phases, List<Integer> lines) {
    public static final int LINES = 3;

    /** 32 A at 240 V. */
    private static final double MOST_ONE_PHASE_KW = 7.7;

    public Wiring {
        Require.between("phases", phases, 1, LINES);
        lines = List.copyOf(lines);
        lines.forEach(line -> Require.between("phases", line, 1, LINES));
        if (!lines.isEmpty() && (lines.size() != phases || Set.copyOf(lines).size() != phases)) {
            throw new BadValueException("phases", "must name each of its lines once");
        }
    }

    /** For a charger of which the list does not say. */
    public static Wiring usual(SpeedClass speedClass, double kw) {
        return new Wiring(speedClass == SpeedClass.AC && kw <= MOST_ONE_PHASE_KW ? 1 : LINES, List.of());
    }

    public boolean countsOn(int line) {
        return lines.isEmpty() || lines.contains(line);
    }
}
