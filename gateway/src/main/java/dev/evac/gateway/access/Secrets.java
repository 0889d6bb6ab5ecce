package dev.evac.gateway.access;

import dev.evac.model.fault.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Access tokens, chargers' passwords and id tags. They are kept as hashes, so that the time of a look-up reveals
 * nothing about them.
 *
 * @param tokens null where the API is open
 * @param passwords by charger; null where none are asked for
 * @param tags null where every id tag is accepted
 */
public record Secrets(
        @Nullable Map<String, Set<Permission>> tokens,
        @Nullable Map<String, String> passwords,
        @Nullable Set<String> tags) {
    private static final int SHORTEST_TOKEN = 16;

    /** Reads the files that are given. Without {@code acceptAll}, a missing file admits no charger and no tag. */
    public static Secrets read(
            @Nullable Path tokenFile, @Nullable Path passwordFile, @Nullable Path tagFile, boolean acceptAll) {
        Map<String, Set<Permission>> tokens = new HashMap<>();
        Map<String, String> passwords = new HashMap<>();
        Set<String> tags = new HashSet<>();
        forEachLine(tokenFile, line -> readToken(line, tokens));
        forEachLine(passwordFile, line -> {
            int colon = line.indexOf(':');
            if (colon < 1 || colon == line.length() - 1) {
                throw new BadInputException("write a charger's id, a colon, and its password");
            }
            passwords.put(line.substring(0, colon), hash(line.substring(colon + 1)));
        });
        forEachLine(tagFile, line -> tags.add(hashOfTag(line)));
        if (tokenFile != null && tokens.isEmpty()) {
            throw new BadInputException(
                    tokenFile + " has no token. Add a line with rights and a token, as in: admin TOKEN");
        }
        return new Secrets(
                tokenFile == null ? null : tokens,
                passwordFile == null && acceptAll ? null : passwords,
                tagFile == null && acceptAll ? null : tags);
    }

    /** None for a token that is not known. */
    public Set<Permission> rightsOf(String token) {
        return tokens == null ? Set.of() : tokens.getOrDefault(hash(token), Set.of());
    }

    /** Whether an {@code Authorization} header names this charger and has its password. */
    public boolean admits(String charger, @Nullable String authorization) {
        if (passwords == null) {
            return true;
        }
        String[] parts =
                authorization == null ? new String[0] : authorization.strip().split(" +", 2);
        if (parts.length != 2 || !parts[0].equalsIgnoreCase("Basic")) {
            return false;
        }
        try {
            byte[] given = Base64.getDecoder().decode(parts[1]);
            byte[] user = (charger + ":").getBytes(StandardCharsets.UTF_8);
            if (given.length <= user.length || !Arrays.equals(given, 0, user.length, user, 0, user.length)) {
                return false;
            }
            // OCPP 1.6 lets a key be raw bytes, which the operator has as hexadecimal.
            byte[] password = Arrays.copyOfRange(given, user.length, given.length);
            String hex = HexFormat.of().formatHex(password);
            return Stream.of(hash(password), hash(hex), hash(hex.toUpperCase(Locale.ROOT)))
                    .anyMatch(form -> form.equals(passwords.get(charger)));
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    public boolean acceptsTag(String tag) {
        return tags == null || tags.contains(hashOfTag(tag));
    }

    @Override
    public String toString() {
        return "secrets";
    }

    private static void readToken(String line, Map<String, Set<Permission>> tokens) {
        String[] words = line.split("\\s+", -1);
        if (words.length != 2 || words[1].length() < SHORTEST_TOKEN) {
            throw new BadInputException("write the rights, a space, and a token of at least " + SHORTEST_TOKEN
                    + " characters, as in: quote,telemetry TOKEN");
        }
        Set<Permission> permissions = tokens.computeIfAbsent(hash(words[1]), token -> EnumSet.noneOf(Permission.class));
        for (String name : words[0].split(",", -1)) {
            permissions.add(Arrays.stream(Permission.values())
                    .filter(permission -> permission.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            "the rights must be from quote, telemetry, billing, monitor and admin")));
        }
    }

    /** Hands on each line that is not empty or a comment, and adds its place to any error. */
    public static void forEachLine(@Nullable Path file, Consumer<String> reader) {
        if (file == null) {
            return;
        }
        List<String> lines;
        try {
            lines = Files.readAllLines(file);
        } catch (IOException e) {
            throw new BadInputException(
                    file + " cannot be read (" + e.getClass().getSimpleName()
                            + "). Give a UTF-8 text file that evac may read.",
                    e);
        }
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1).replace("\uFEFF", "").strip();
            try {
                if (!line.isEmpty() && !line.startsWith("#")) {
                    reader.accept(line);
                }
            } catch (BadInputException e) {
                throw new BadInputException(file + " line " + number + ": " + e.getMessage() + ".", e);
            }
        }
    }

    /** OCPP compares id tags without regard to case. */
    private static String hashOfTag(String tag) {
        return hash(tag.toUpperCase(Locale.ROOT));
    }

    private static String hash(String secret) {
        return hash(secret.getBytes(StandardCharsets.UTF_8));
    }

    private static String hash(byte[] secret) {
        return HexFormat.of().formatHex(sha256(secret));
    }

    /** 64 bits of a text's hash, which every gateway and release agrees on. */
    public static long fingerprint(String text) {
        return ByteBuffer.wrap(sha256(text.getBytes(StandardCharsets.UTF_8))).getLong();
    }

    public static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256.", e);
        }
    }
}
