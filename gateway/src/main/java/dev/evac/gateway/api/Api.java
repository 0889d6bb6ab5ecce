package dev.evac.gateway.api;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.access.AccessGuard;
import dev.evac.gateway.access.HttpProblemException;
import dev.evac.gateway.access.Permission;
import dev.evac.gateway.console.Console;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every HTTP route, with the permission that it needs. */
public final class Api {
    /** The attribute of a request that names its route in the metrics. */
    public static final String ROUTE = "evac.route";

    private static final Logger LOG = LoggerFactory.getLogger(Api.class);
    private static final List<String> SCRIPTS =
            List.of("live", "access", "chart", "dom", "feeds", "map", "power", "station", "table", "tour", "words");
    private static final Duration[] LATENCY_BUCKETS =
            Stream.of(10, 25, 50, 100, 250, 1000, 3000).map(Duration::ofMillis).toArray(Duration[]::new);

    /** A route that needs no right gives away nothing of the operator's. */
    public record Route(
            HandlerType method, String path, @Nullable Permission permission, Handler handler) {}

    private final Dispatcher dispatcher;
    private final AccessGuard guard;
    private final MeterRegistry meters;
    private final BodyReader bodies;
    private final Console console;
    private final StationRoutes stations;
    private final List<Route> routes;

    public Api(
            Dispatcher dispatcher,
            TelemetryReader reader,
            AccessGuard guard,
            MeterRegistry meters,
            Supplier<String> metrics,
            Executor executor) {
        this.dispatcher = dispatcher;
        this.guard = guard;
        this.meters = meters;
        bodies = new BodyReader(dispatcher::now, executor);
        Http http = new Http(executor);
        console = new Console(dispatcher);
        ConsoleRoutes views = new ConsoleRoutes(console);
        stations = new StationRoutes(dispatcher);
        QuoteRoutes quotes = new QuoteRoutes(dispatcher, http, meters);
        SettingsRoutes settings = new SettingsRoutes(dispatcher, http);
        TelemetryRoute telemetry = new TelemetryRoute(dispatcher, reader, http);
        SessionRoute sessions = new SessionRoute(dispatcher.rowCache().sessions(), http);
        routes = List.of(
                new Route(HandlerType.GET, "/v1/stations", Permission.QUOTE, stations::stations),
                new Route(HandlerType.POST, "/v1/quotes", Permission.QUOTE, quotes::quote),
                new Route(HandlerType.POST, "/v1/quotes/{id}/accept", Permission.QUOTE, quotes::accept),
                new Route(HandlerType.POST, "/v1/quotes/{id}/outcome", Permission.QUOTE, quotes::outcome),
                new Route(HandlerType.POST, "/v1/telemetry", Permission.TELEMETRY, telemetry::post),
                new Route(HandlerType.GET, "/v1/limits", Permission.TELEMETRY, new LimitRoutes(dispatcher)::limits),
                new Route(HandlerType.GET, "/v1/sessions", Permission.BILLING, sessions::session),
                new Route(HandlerType.GET, "/v1/overview", Permission.MONITOR, stations::overview),
                new Route(HandlerType.GET, "/v1/console", Permission.MONITOR, views::summary),
                new Route(HandlerType.GET, "/v1/console/map", Permission.MONITOR, views::map),
                new Route(HandlerType.GET, "/v1/console/station", Permission.MONITOR, views::station),
                new Route(HandlerType.GET, "/v1/settings", Permission.MONITOR, settings::show),
                new Route(HandlerType.PATCH, "/v1/settings", Permission.ADMIN, settings::change),
                new Route(HandlerType.PATCH, "/v1/stations/{id}", Permission.ADMIN, settings::changeStation),
                new Route(HandlerType.POST, "/v1/station-list/confirm", Permission.ADMIN, settings::confirmList),
                new Route(
                        HandlerType.GET,
                        "/metrics",
                        Permission.MONITOR,
                        context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                                .result(metrics.get().getBytes(StandardCharsets.UTF_8))),
                new Route(HandlerType.GET, "/health/live", null, context -> healthy(context, "live")),
                new Route(HandlerType.GET, "/health/ready", null, this::ready),
                new Route(HandlerType.GET, "/openapi.json", null, file("openapi.json", "application/json")));
    }

    public List<Route> routes() {
        return routes;
    }

    public BodyReader bodies() {
        return bodies;
    }

    public Console console() {
        return console;
    }

    public void addTo(JavalinConfig config) {
        config.http.prefer405over404 = true;
        config.routes.before(context -> context.header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store")
                .header(
                        "Content-Security-Policy",
                        "default-src 'self'; frame-ancestors 'none'; form-action 'none'; base-uri 'none'"));
        for (Route route : routes) {
            config.routes.addHttpHandler(route.method(), route.path(), context -> {
                context.attribute(ROUTE, route.method().name() + " " + route.path());
                if (route.permission() != null) {
                    guard.require(context, route.permission());
                }
                if (route.method().equals(HandlerType.GET)) {
                    route.handler().handle(context);
                } else if (dispatcher.isPlayed()) {
                    throw new HttpProblemException(
                            409,
                            "played_log",
                            "This evac plays a recorded log, and takes nothing else. Send it to the live service.");
                } else {
                    afterBody(context, route.handler());
                }
            });
        }
        config.routes.get("/", file("page/index.html", "text/html; charset=utf-8"));
        config.routes.get("/live.css", file("page/live.css", "text/css; charset=utf-8"));
        config.routes.get("/icon.svg", file("page/icon.svg", "image/svg+xml"));
        for (String script : SCRIPTS) {
            config.routes.get("/" + script + ".js", file("page/" + script + ".js", "text/javascript; charset=utf-8"));
        }
        config.routes.exception(HttpResponseException.class, Api::refuse);
        config.routes.exception(Exception.class, Api::refuse);
        config.requestLogger.http(this::time);
    }

    /** To be called a few times a second. */
    public void attend() {
        bodies.endOverdue();
    }

    /** The same, but it looks at every station. */
    public void followStations() {
        stations.attend();
    }

    private void afterBody(Context context, Handler handler) {
        context.future(() -> bodies.read(context.req()).handle((bytes, failure) -> {
            Http.keepBody(context, bytes, failure);
            try {
                handler.handle(context);
            } catch (Exception e) {
                refuse(e, context);
            }
            return context;
        }));
    }

    private void ready(Context context) {
        if (!dispatcher.isReady()) {
            throw new HttpProblemException(
                    503,
                    "not_ready",
                    dispatcher.isAttached()
                            ? "Some prices are not being renewed. Check Kafka and the streams role."
                            : "The gateway has not reached Kafka yet.");
        }
        healthy(context, "ready");
    }

    private static void healthy(Context context, String status) {
        Http.answer(context, 200, BoundedJson.object().put("status", status));
    }

    private void time(Context context, Float millis) {
        Timer.builder("evac.http.requests")
                .tag("route", Objects.requireNonNullElse(context.attribute(ROUTE), "other"))
                .tag("status", Integer.toString(context.statusCode()))
                .serviceLevelObjectives(LATENCY_BUCKETS)
                .register(meters)
                .record(Math.round(millis * 1000.0), TimeUnit.MICROSECONDS);
    }

    private static void refuse(Exception failure, Context context) {
        HttpProblemException problem;
        if (failure instanceof HttpProblemException given) {
            problem = given;
        } else if (failure instanceof BadInputException bad) {
            problem = new HttpProblemException(
                    400, "bad_request", bad instanceof BadValueException ? bad.getMessage() + "." : bad.getMessage());
        } else if (failure instanceof HttpResponseException unrouted) {
            problem = new HttpProblemException(
                    unrouted.getStatus(),
                    "no_route",
                    "evac has no such route, or not for this method. See /openapi.json; chargers open a WebSocket at /ocpp/ID.");
        } else {
            LOG.error("A request failed", failure);
            problem = new HttpProblemException(
                    500, "fault", "This is a fault in evac. Please report it with the lines in its log.");
        }
        problem.writeTo(context);
    }

    private static Handler file(String name, String type) {
        try (InputStream in = requireNonNull(Api.class.getResourceAsStream(name), name)) {
            byte[] bytes = in.readAllBytes();
            return context -> context.contentType(type).result(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
