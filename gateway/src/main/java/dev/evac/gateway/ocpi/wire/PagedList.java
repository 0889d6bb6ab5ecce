package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Pulls one of the partner's lists, page by page. */
public final class PagedList {

    private static final int USUAL_LIMIT = 1000;
    private static final int MOST_PAGES = 200_000;
    private static final Pattern NEXT = Pattern.compile("<([^>]*)>[^,]*rel\\s*=\\s*\"?next", Pattern.CASE_INSENSITIVE);

    /**
     * A list that has been read to its end.
     *
     * @param total how many objects the partner said that it has; 0 if it did not say
     * @param startedAt the partner's time at the first page, where it gave one
     */
    public record Pulled(long total, @Nullable Long startedAt) {}

    /** Takes a page's objects. {@code askedNanos} is {@link System#nanoTime} from before the page was asked for. */
    public interface PageTaker {
        void take(JsonNode objects, long askedNanos);
    }

    private final OcpiClient client;
    private final OcpiOptions options;
    private final URI endpoint;
    private final @Nullable Long from;
    private int limit = USUAL_LIMIT;
    private long offset;

    /** {@code from} is the oldest {@code last_updated} that is wanted; null for all. */
    public PagedList(OcpiClient client, OcpiOptions options, URI endpoint, @Nullable Long from) {
        this.client = client;
        this.options = options;
        this.endpoint = endpoint;
        this.from = from;
    }

    public Pulled pull(PageTaker taker) throws PartnerException {
        Set<UUID> pages = new HashSet<>();
        Long startedAt = null;
        long total = 0;
        URI url = byOffset();
        while (url != null) {
            long askedNanos = System.nanoTime();
            OcpiReply page = fetch(url);
            JsonNode objects = page.data();
            if (!objects.isArray() && !objects.isNull() && !(objects.isMissingNode() && page.time() != null)) {
                throw PartnerException.at(
                        "malformed", 200, url, "answers with no list. Check that it speaks OCPI 2.2.1.");
            }
            if (!pages.add(fingerprint(objects)) || pages.size() > MOST_PAGES) {
                // A feed that ignores paging has sent all that it has, unless it says that there is more.
                if (offset >= total && page.headers().get("Link") == null) {
                    break;
                }
                throw PartnerException.at("page_loop", 200, url, "sends pages that never end. Check its Link header.");
            }
            startedAt = offset == 0 ? page.time() : startedAt;
            total = Math.max(total, number(page, "X-Total-Count"));
            taker.take(objects, askedNanos);
            offset += objects.size();
            url = next(page, total);
        }
        return new Pulled(total, startedAt);
    }

    /** A page that is too large is asked for again in smaller ones. */
    private OcpiReply fetch(URI first) throws PartnerException {
        URI url = first;
        while (true) {
            try {
                return client.call("GET", url, null);
            } catch (PartnerException e) {
                if (!e.reason().equals(PartnerException.TOO_LARGE) || limit < 10) {
                    throw e;
                }
                limit /= 10;
                url = byOffset();
            }
        }
    }

    /** A back office behind a proxy often links to its inner name. That is not followed, and the offset serves. */
    private @Nullable URI next(OcpiReply page, long total) {
        Matcher link = NEXT.matcher(String.join(",", page.headers().getValuesList("Link")));
        boolean linked = link.find();
        URI url = linked ? OcpiClient.resolve(page.url(), link.group(1)) : null;
        if (url != null && options.trusts(url) && (!page.data().isEmpty() || offset < total)) {
            return url;
        }
        long most = number(page, "X-Limit");
        boolean full = total == 0 && most > 0 && page.data().size() >= Math.min(most, limit);
        limit = most > 0 ? (int) Math.min(most, limit) : limit;
        return !page.data().isEmpty() && (linked || offset < total || full) ? byOffset() : null;
    }

    private URI byOffset() {
        Map<String, String> query =
                new TreeMap<>(Map.of("offset", Long.toString(offset), "limit", Integer.toString(limit)));
        if (from != null) {
            query.put("date_from", OcpiFields.format(from));
        }
        return OcpiEndpoint.with(endpoint, query);
    }

    private static long number(OcpiReply page, String header) {
        String text = String.valueOf(page.headers().get(header));
        return text.matches("\\d{1,12}") ? Long.parseLong(text) : 0;
    }

    private static UUID fingerprint(JsonNode objects) {
        return UUID.nameUUIDFromBytes(objects.valueStream()
                .map(object -> object.path("country_code") + " " + object.path("party_id") + " " + object.path("id"))
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.UTF_8));
    }
}
