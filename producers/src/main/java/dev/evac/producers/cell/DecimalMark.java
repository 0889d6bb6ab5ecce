package dev.evac.producers.cell;

/** What stands between the whole part of a number and its fraction. The other mark separates thousands. */
public enum DecimalMark {
    POINT,
    COMMA;

    public DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
