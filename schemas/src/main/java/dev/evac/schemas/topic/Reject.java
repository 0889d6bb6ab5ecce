package dev.evac.schemas.topic;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A record that evac could not use. Key: source topic, partition and offset. It keeps only the start of the record,
 * because a reject that was too large to send would stop the application on every restart.
 */
public record Reject(
        String sourceTopic,
        int sourcePartition,
        long sourceOffset,
        long recordedAt,
        @Nullable String run,
        @Nullable String zone,
        String reason,
        String detail,
        @Nullable ByteBuffer sourceKey,
        @Nullable ByteBuffer payload,
        int payloadLength) {

    public static final int MAX_KEY = 1024;
    public static final int MAX_PAYLOAD = 16 * 1024;
    private static final int MAX_DETAIL = 1000;

    public Reject {
        detail = detail.substring(0, Math.min(detail.length(), MAX_DETAIL));
        sourceKey = head(sourceKey, MAX_KEY);
        payload = head(payload, MAX_PAYLOAD);
    }

    /** Where the record stands, such as {@code evac.events/3/1207}. */
    public String origin() {
        return sourceTopic + "/" + sourcePartition + "/" + sourceOffset;
    }

    private static @Nullable ByteBuffer head(@Nullable ByteBuffer bytes, int most) {
        return bytes == null ? null : bytes.slice(bytes.position(), Math.min(bytes.remaining(), most));
    }
}
