package dev.evac.gateway.link;

import dev.evac.schemas.topic.Reject;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the newest rejects of each reason apart, so that a flood of one kind hides no other. */
final class RejectsByReason {
    static final Comparator<Reject> OLDEST_FIRST = Comparator.comparingLong(Reject::recordedAt)
            .thenComparing(Reject::sourceTopic)
            .thenComparingInt(Reject::sourcePartition)
            .thenComparingLong(Reject::sourceOffset);

    private static final int MOST_EXAMPLES = 5;

    private final Map<String, List<Reject>> examples = new HashMap<>();

    synchronized void add(Reject reject) {
        Set<String> details = new HashSet<>();
        examples.put(
                reject.reason(),
                Stream.concat(Stream.of(reject), of(reject.reason()).stream())
                        .sorted(OLDEST_FIRST.reversed())
                        .filter(example -> details.add(example.detail()))
                        .limit(MOST_EXAMPLES)
                        .toList());
    }

    /** Newest first, and no two with the same detail. */
    synchronized List<Reject> of(String reason) {
        return examples.getOrDefault(reason, List.of());
    }
}
