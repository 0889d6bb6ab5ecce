package dev.evac.model.state;

/** One page of the hashes of ids that a live zone has seen. Its index is the page's number. */
@SuppressWarnings("ArrayRecordComponent")
public record SeenState(long lastAt, long[] hashes) implements StateRecord {}
