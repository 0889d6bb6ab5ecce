package dev.evac.gateway.ocpi.wire;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An entry of a party's version details. */
public record OcpiEndpoint(String module, InterfaceRole role, URI url) {

    /** A URL below another. Each segment stays one, whatever its characters. */
    public static URI below(URI base, String... segments) {
        String path = Stream.of(segments)
                .map(segment -> "/" + (segment.matches("\\.+") ? segment.replace(".", "%2E") : encoded(segment)))
                .collect(Collectors.joining());
        return URI.create(withoutQuery(base).replaceAll("/+$", "")
                + path
                + (base.getRawQuery() == null ? "" : "?" + base.getRawQuery()));
    }

    /** The same URL, with further parameters. */
    public static URI with(URI base, Map<String, String> parameters) {
        return URI.create(withoutQuery(base) + "?"
                + Stream.concat(
                                Stream.ofNullable(base.getRawQuery()),
                                parameters.entrySet().stream()
                                        .map(entry -> entry.getKey() + "=" + encoded(entry.getValue())))
                        .collect(Collectors.joining("&")));
    }

    /** What a message may show of a URL, since open feeds take their keys in the query. */
    public static String withoutQuery(URI url) {
        return OcpiOptions.originOf(url) + Objects.requireNonNullElse(url.getRawPath(), "");
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
