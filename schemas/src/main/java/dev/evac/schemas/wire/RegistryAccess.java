package dev.evac.schemas.wire;

import dev.evac.model.fault.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.AbstractConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** Credentials and trust for a registry, from properties that have the names of Confluent's own client. */
public final class RegistryAccess {
    public static final String URL = "schema.registry.url";

    private static final String USER_INFO = "basic.auth.user.info";
    private static final String TOKEN = "bearer.auth.token";
    private static final String PREFIX = "schema.registry.";

    private RegistryAccess() {}

    /** Whether the property is meant for the registry, and not for Kafka. */
    public static boolean owns(String property) {
        return property.startsWith(PREFIX) || property.startsWith("basic.auth.") || property.startsWith("bearer.auth.");
    }

    /** The value of the Authorization header. {@code inUrl} is the URL's {@code user:password}, which comes first. */
    static @Nullable String authorization(@Nullable String inUrl, Map<String, String> properties) {
        Map<String, String> own = withoutPrefix(properties);
        String user = inUrl == null ? own.get(USER_INFO) : inUrl;
        String token = own.get(TOKEN);
        if (user != null && token != null) {
            throw new BadInputException("The schema registry has both a password and " + TOKEN + ". Keep one.");
        }
        if (token != null) {
            if (!token.matches("\\p{Graph}+")) {
                throw new BadInputException(TOKEN + " is empty, or holds a space or a line break. Copy it again.");
            }
            return "Bearer " + token;
        }
        if (inUrl == null && user != null && !user.contains(":")) {
            throw new BadInputException(USER_INFO + " has no colon. Write it as user:password.");
        }
        return user == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString(user.getBytes(StandardCharsets.UTF_8));
    }

    /** Sockets with the stores of {@code schema.registry.ssl.*}; null leaves trust to the JDK. */
    static @Nullable SSLSocketFactory sockets(Map<String, String> properties) {
        Map<String, String> ssl = withoutPrefix(properties);
        ssl.keySet().removeIf(name -> !name.startsWith("ssl."));
        if (ssl.isEmpty()) {
            return null;
        }
        try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
            factory.configure(new AbstractConfig(new ConfigDef().withClientSslSupport(), ssl, false).values());
            return factory.sslContext().getSocketFactory();
        } catch (KafkaException e) {
            throw new BadInputException(
                    PREFIX + "ssl.* cannot be used (" + e.getMessage()
                            + "). Check each store's path, type and password.",
                    e);
        }
    }

    private static Map<String, String> withoutPrefix(Map<String, String> properties) {
        Map<String, String> own = new HashMap<>();
        properties.forEach((name, value) -> {
            if (owns(name)) {
                own.put(name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name, value);
            }
        });
        return own;
    }
}
