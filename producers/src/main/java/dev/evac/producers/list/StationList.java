package dev.evac.producers.list;

import java.util.List;

/**
 * A station list as read.
 *
 * @param own whether it is in evac's format, whose ids and values are taken at their word
 * @param forControl whether it has a column that only load control has, so that its phases and volts are meant for evac
 * @param rows all that are not blank, used or not
 */
public record StationList(
        String file,
        boolean own,
        boolean forControl,
        long rows,
        List<ListedCharger> chargers,
        List<String> readings,
        List<String> warnings) {
    /** Stands in where there are only sessions. */
    public static final StationList NONE = new StationList("", false, false, 0, List.of(), List.of(), List.of());
}
