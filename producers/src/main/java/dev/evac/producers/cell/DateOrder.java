package dev.evac.producers.cell;

/** The order of day, month and year in dates that do not show it, such as 03/04/24. */
public enum DateOrder {
    DMY,
    MDY,
    YMD,
    /** Year first, as a spreadsheet saves dates that it has misread: on days 1 to 12, day and month are swapped. */
    YDM
}
