package dev.evac.gateway.link;

import dev.evac.model.time.Times;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.transport.HttpClientTransportOverHTTP;
import org.eclipse.jetty.http.HttpCookieStore;
import org.eclipse.jetty.http.HttpDateTime;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** How a gateway calls another party's server, and when it calls again. */
public final class OutboundHttp {
    private OutboundHttp() {}

    /** A started client. It follows no redirect, which could lead to an address that the operator has not named. */
    public static HttpClient start(String name) {
        HttpClient client = new HttpClient(new HttpClientTransportOverHTTP(1));
        QueuedThreadPool threads = new QueuedThreadPool(16, 2);
        threads.setName("evac-" + name);
        threads.setDaemon(true);
        client.setExecutor(threads);
        client.setFollowRedirects(false);
        client.setHttpCookieStore(new HttpCookieStore.Empty());
        client.setUserAgentField(new HttpField("User-Agent", "evac"));
        LifeCycle.start(client);
        // Jetty's own handling of a 401 demands a header that many servers leave out.
        client.getProtocolHandlers().remove("www-authenticate");
        return client;
    }

    /** The milliseconds until the next try: a second, doubled for each earlier failure, up to a minute. */
    public static long backOff(int failuresBefore) {
        return Math.min(Times.MINUTE, Times.SECOND << Math.min(failuresBefore, 6));
    }

    /** The milliseconds that a {@code Retry-After} asks for, in seconds or by a date; {@code usual} without one. */
    public static long retryAfter(@Nullable String header, long now, long usual) {
        if (header == null) {
            return usual;
        }
        if (header.matches("\\d{1,9}")) {
            return Long.parseLong(header) * Times.SECOND;
        }
        long date = HttpDateTime.parseToEpoch(header);
        return date < 0 ? usual : Math.max(0, date - now);
    }
}
