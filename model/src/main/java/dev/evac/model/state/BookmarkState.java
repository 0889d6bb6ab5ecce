package dev.evac.model.state;

/**
 * How much of its log the zones of one partition have taken in.
 *
 * @param offset that of the last record
 * @param recordedAt the latest timestamp of any record up to there
 */
public record BookmarkState(long offset, long recordedAt) implements StateRecord {}
