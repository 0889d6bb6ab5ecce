package dev.evac.model.random;

/** Keyed draws, built on SplitMix64's mixing function. Results and digests depend on every constant here. */
public final class Draws {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Draws() {}

    /** A key for one thing under a parent key or seed. */
    public static long key(long parent, long id) {
        return mix(mix(parent + GOLDEN) + id * GOLDEN);
    }

    public static long key(long parent, String id) {
        return key(parent, hash(id));
    }

    /** The key's {@code index}th uniform draw, above 0 and below 1. */
    public static double uniform(long key, long index) {
        return ((double) (bits(key, index) >>> 12) + 0.5) * 0x1.0p-52;
    }

    /** The key's {@code index}th draw as an exponential with mean 1. */
    public static double exponential(long key, long index) {
        return -StrictMath.log(uniform(key, index));
    }

    /** The key's {@code index}th draw as 64 bits. */
    public static long bits(long key, long index) {
        return mix(key + (index + 1) * GOLDEN);
    }

    /** FNV-1a over a string's UTF-16 units. */
    public static long hash(String text) {
        long hash = 0xCBF29CE484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
        }
        return hash;
    }

    public static long mix(long value) {
        long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
