package dev.evac.gateway.webhook;

import dev.evac.gateway.access.AccessGuard;
import dev.evac.gateway.access.Secrets;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * An address that the administrator has named. Only its name may be shown, since a URL can hold a secret too.
 *
 * @param name under which Kafka keeps how far it has been served
 * @param secrets each signs every message, so that one can be replaced without a gap
 */
public record WebhookReceiver(String name, URI url, Set<WebhookKind> kinds, List<String> secrets) {
    private static final String SECRET = "whsec_";
    private static final String HMAC = "HmacSHA256";
    private static final int MOST_RECEIVERS = 16;

    /** None if there is no file. */
    public static List<WebhookReceiver> read(@Nullable Path file) {
        Map<String, WebhookReceiver> receivers = new LinkedHashMap<>();
        Secrets.forEachLine(file, line -> {
            WebhookReceiver receiver = parse(line);
            if (receivers.put(receiver.name(), receiver) != null) {
                throw new BadInputException("an earlier line has this name; give each receiver its own");
            }
            if (receivers.size() > MOST_RECEIVERS) {
                throw new BadInputException(
                        "evac serves at most " + MOST_RECEIVERS + " receivers; let one pass messages on");
            }
        });
        return List.copyOf(receivers.values());
    }

    /** The headers that sign a message. {@code now} is the time of this attempt. */
    Map<String, String> headers(String id, String body, long now) {
        String seconds = Long.toString(now / Times.SECOND);
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("webhook-id", id);
        headers.put("webhook-timestamp", seconds);
        headers.put(
                "webhook-signature",
                secrets.stream()
                        .map(secret -> sign(secret, id + "." + seconds + "." + body))
                        .collect(Collectors.joining(" ")));
        if (url.getUserInfo() != null) {
            headers.put(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(url.getUserInfo().getBytes(StandardCharsets.UTF_8)));
        }
        return headers;
    }

    /** Whether its messages cross a network unencrypted. */
    public boolean isExposed() {
        return url.getScheme().equals("http") && !AccessGuard.isLoopback(url.getHost());
    }

    @Override
    public String toString() {
        return name;
    }

    /** No error quotes the line, since any word of it may be a secret in the wrong place. */
    private static WebhookReceiver parse(String line) {
        List<String> words = List.of(line.split("\\s+", -1));
        if (words.size() < 4 || words.size() > 5) {
            throw new BadInputException(
                    "write a name, what to send, a URL and one or two secrets, as in: office prices,limits,sessions https://HOST/PATH whsec_SECRET");
        }
        if (!words.get(0).matches("[a-z0-9][a-z0-9-]{0,39}")) {
            throw new BadInputException("the name must be 1 to 40 small letters, digits or dashes");
        }
        Set<WebhookKind> kinds = Stream.of(words.get(1).split(",", -1))
                .map(name -> Stream.of(WebhookKind.values())
                        .filter(kind -> kind.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(
                                () -> new BadInputException("what to send must be from prices, limits and sessions")))
                .collect(Collectors.toUnmodifiableSet());
        List<String> secrets = words.subList(3, words.size());
        secrets.forEach(WebhookReceiver::keyOf);
        return new WebhookReceiver(words.get(0), urlOf(words.get(2)), kinds, secrets);
    }

    private static URI urlOf(String text) {
        String remedy = "the URL must be like https://HOST/PATH, with special characters percent-encoded";
        if (!text.matches("https?://[^#]+")) {
            throw new BadInputException(remedy);
        }
        try {
            URI url = new URI(text);
            if (url.getHost() == null || url.getPort() > 65_535) {
                throw new BadInputException(remedy);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new BadInputException(remedy);
        }
    }

    private static byte[] keyOf(String secret) {
        if (!secret.matches(SECRET + "([A-Za-z0-9+/]{4}){8,21}([A-Za-z0-9+/]{2}(==)?|[A-Za-z0-9+/]{3}=?)?")) {
            throw new BadInputException(
                    "a secret is whsec_ and 24 to 64 bytes in Base64; make one with: echo whsec_$(openssl rand -base64 32)");
        }
        return Base64.getDecoder().decode(secret.substring(SECRET.length()));
    }

    private static String sign(String secret, String content) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(keyOf(secret), HMAC));
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(content.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has HMAC-SHA256.", e);
        }
    }
}
