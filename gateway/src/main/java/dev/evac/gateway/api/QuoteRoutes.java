package dev.evac.gateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.HttpProblemException;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.QuoteCache;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.ShownPrice;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.event.Event;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.Access;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Point;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Spot;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.row.Booking;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.PriceUnit;
import dev.evac.schemas.avro.SchemaNames;
import io.javalin.http.Context;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Quotes, their acceptance, and what became of the driver. Each answer comes from the zone. */
final class QuoteRoutes {
    private static final Duration TIME_TO_QUOTE = Duration.ofSeconds(3);
    private static final Duration TIME_TO_BOOK = Duration.ofSeconds(10);
    private static final int MOST_OFFERS = 5;
    private static final double KM_PER_MILE = 1.609344;

    private record Near(Station station, double miles) {}

    private final Dispatcher dispatcher;
    private final RowCache rowCache;
    private final Http http;
    private final MeterRegistry meters;

    QuoteRoutes(Dispatcher dispatcher, Http http, MeterRegistry meters) {
        this.dispatcher = dispatcher;
        this.rowCache = dispatcher.rowCache();
        this.http = http;
        this.meters = meters;
    }

    void quote(Context context) {
        JsonNode body = Http.objectBody(context);
        Point position = Point.ofLatLon(
                BoundedJson.required("lat", BoundedJson.number(body, "lat")),
                BoundedJson.required("lon", BoundedJson.number(body, "lon")));
        List<Near> near = near(position, speedClassOf(body));
        Station nearest = near.get(0).station();
        Event.Quote quote = new Event.Quote(
                UUID.randomUUID().toString(), position, nearest.speedClass(), BoundedJson.number(body, "kwh"));
        if (!rowCache.isCurrent(nearest.id())) {
            Http.answer(context, 200, unanswered(quote, near));
            return;
        }
        CompletableFuture<List<QuotedOffer>> offers = rowCache.quotes()
                .awaitOffers(quote)
                .completeOnTimeout(List.of(), TIME_TO_QUOTE.toMillis(), TimeUnit.MILLISECONDS);
        send(nearest.id(), quote, failure -> offers.complete(List.of()));
        http.later(context, 200, offers, found -> found.isEmpty() ? unanswered(quote, near) : answered(quote, found));
    }

    void accept(Context context) {
        String id = context.pathParam("id");
        JsonNode body = Http.objectBody(context);
        if (body.size() > (body.has("station") ? 1 : 0)) {
            // A misspelt name would otherwise book the recommended station, which cannot be undone.
            throw new BadValueException("station", "is the only field that an acceptance may have");
        }
        String wanted = BoundedJson.text(body, "station");
        Booking known = rowCache.quotes().booking(id);
        if (known != null) {
            if (wanted != null && !wanted.equals(known.station())) {
                throw new HttpProblemException(
                        409,
                        "already_accepted",
                        "This quote is accepted for " + known.station() + ". Ask for a new one.");
            }
            Http.answer(context, 200, describe(known));
            return;
        }
        List<QuotedOffer> offers = rowCache.quotes().offers(id);
        if (offers.isEmpty()) {
            throw new HttpProblemException(
                    404, "unknown_quote", "There is no such quote, or its accept_by has passed. Ask for a new one.");
        }
        QuotedOffer offer = offers.stream()
                .filter(one ->
                        wanted == null ? one.recommended() : one.station().equals(wanted))
                .findFirst()
                .orElseThrow(() -> new BadValueException("station", "must be one of the quote's offers"));
        QuotedOffer nearest = offers.get(0);
        book(
                context,
                id,
                offer.station(),
                new Event.Accept(
                        id,
                        offer.station(),
                        offer.price(),
                        offer.miles(),
                        nearest.station(),
                        nearest.miles(),
                        offer.quotedAt()),
                booking -> booking.station().equals(offer.station()));
    }

    void outcome(Context context) {
        String id = context.pathParam("id");
        JsonNode body = Http.objectBody(context);
        String result = BoundedJson.required("result", BoundedJson.text(body, "result"));
        if (!result.equals("served") && !result.equals("blocked")) {
            throw new BadValueException("result", "must be served or blocked");
        }
        Booking known = rowCache.quotes().booking(id);
        if (known == null) {
            throw new HttpProblemException(
                    404, "unknown_quote", "This quote was not accepted, or its lock ended long ago.");
        }
        String charger = BoundedJson.text(body, "charger");
        RosterEntry entry = charger == null ? null : dispatcher.ofSessionsAt(charger);
        if (charger != null && (entry == null || !entry.id().equals(known.station()))) {
            throw new BadValueException("charger", "must be one at " + known.station() + ", or be left out");
        }
        book(
                context,
                id,
                known.station(),
                new Event.Arrival(id, result.equals("served"), charger),
                booking -> SchemaNames.symbol(booking.status()).equals(result));
    }

    private void book(Context context, String quote, String station, Event event, Predicate<Booking> wanted) {
        CompletableFuture<Booking> booking = rowCache.quotes()
                .awaitBooking(quote, event, wanted)
                .orTimeout(TIME_TO_BOOK.toMillis(), TimeUnit.MILLISECONDS);
        send(station, event, booking::completeExceptionally);
        http.later(context, 200, booking, this::describe);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The answer comes by way of the row cache.
    private void send(String station, Event event, Consumer<Throwable> onFailure) {
        dispatcher.send(station, dispatcher.now(), event).whenComplete((done, failure) -> {
            if (failure != null) {
                onFailure.accept(failure);
            }
        });
    }

    /** The open public stations of a class in service, nearest first. With no class given, fast ones if any. */
    private List<Near> near(Point position, @Nullable SpeedClass wanted) {
        long now = dispatcher.now();
        Spot spot = Surface.GLOBE.spot(position);
        Map<SpeedClass, List<Near>> byClass = new EnumMap<>(SpeedClass.class);
        for (RosterEntry entry : dispatcher.roster().entries()) {
            Station station = entry.station();
            OpeningHours hours = station.openingHours();
            if (station.position() != null
                    && station.access() != Access.RESTRICTED
                    && mayBeInService(station)
                    && (hours == null || hours.isOpenAt(now))) {
                byClass.computeIfAbsent(station.speedClass(), speedClass -> new ArrayList<>())
                        .add(new Near(station, spot.milesTo(Surface.GLOBE.spot(station.position()))));
            }
        }
        List<Near> near = byClass.get(
                wanted != null ? wanted : byClass.containsKey(SpeedClass.DC) ? SpeedClass.DC : SpeedClass.AC);
        if (near == null) {
            throw new HttpProblemException(
                    404,
                    "no_station",
                    "No public station" + (wanted == null ? "" : " of that class")
                            + " with a position is open and in service now.");
        }
        near.sort(Comparator.comparingDouble(Near::miles));
        return near;
    }

    private boolean mayBeInService(Station station) {
        StationStatus status = rowCache.status(station.id());
        return status == null || status.places() > 0;
    }

    private static @Nullable SpeedClass speedClassOf(JsonNode body) {
        String name = BoundedJson.text(body, "speed_class");
        return name == null
                ? null
                : Arrays.stream(SpeedClass.values())
                        .filter(speedClass -> speedClass.name().equalsIgnoreCase(name))
                        .findFirst()
                        .orElseThrow(() -> new BadValueException("speed_class", "must be ac or dc"));
    }

    private JsonNode answered(Event.Quote quote, List<QuotedOffer> offers) {
        String recommended = offers.stream()
                .filter(QuotedOffer::recommended)
                .map(QuotedOffer::station)
                .findFirst()
                .orElse(null);
        ObjectNode document = head(quote.id(), recommended, offers.get(0).quotedAt() + QuoteCache.OPEN_FOR);
        for (QuotedOffer offer : offers) {
            addOffer(
                            document,
                            quote,
                            offer.station(),
                            offer.miles(),
                            new ShownPrice(offer.price(), offer.normalPrice(), offer.stale(), null))
                    .put("free", offer.free())
                    .put("on_the_way", offer.onTheWay())
                    .put("expected_kw", offer.expectedKw());
        }
        return document;
    }

    /**
     * The zone is not answering, and the driver still needs somewhere to go. The answer has an id of its own, since the
     * zone may yet answer with prices that this driver never saw, and those must not be accepted.
     */
    private JsonNode unanswered(Event.Quote quote, List<Near> near) {
        List<Near> offers = near.stream().limit(MOST_OFFERS).toList();

        ObjectNode document =
                head(UUID.randomUUID().toString(), offers.get(0).station().id(), null);
        for (Near offer : offers) {
            double normal = PriceSchedule.of(offer.station()).priceAt(dispatcher.now());
            addOffer(document, quote, offer.station().id(), offer.miles(), new ShownPrice(normal, normal, true, null))
                    .putNull("free")
                    .putNull("on_the_way")
                    .putNull("expected_kw");
        }
        return document;
    }

    private ObjectNode head(String id, @Nullable String recommended, @Nullable Long acceptBy) {
        meters.counter("evac.quotes", "result", acceptBy == null ? "stale" : "answered")
                .increment();
        ObjectNode document = BoundedJson.object()
                .put("id", id)
                .put("recommended", recommended)
                .put("accept_by", Http.time(acceptBy))
                .put("stale", acceptBy == null);
        StationRoutes.putTariff(document, dispatcher.roster()).putArray("offers");
        return document;
    }

    private ObjectNode addOffer(
            ObjectNode document, Event.Quote quote, String station, double miles, ShownPrice price) {
        Denomination denomination = dispatcher.roster().settings().denomination();
        ObjectNode offer = document.withArrayProperty("offers").addObject().put("station", station);
        RosterEntry entry = dispatcher.roster().station(station);
        if (entry != null) {
            StationRoutes.putPlace(offer, entry.station());
        }
        return offer.put("miles", Http.rounded(miles))
                .put("km", Http.rounded(miles * KM_PER_MILE))
                .put("price", price.price())
                .put("normal_price", price.normalPrice())
                .put("stale", price.stale())
                .put(
                        "bill",
                        denomination.unit() == PriceUnit.INDEX ? null : denomination.bill(price.price(), quote.kwh()));
    }

    private JsonNode describe(Booking booking) {
        ObjectNode node = BoundedJson.object()
                .put("id", booking.quote())
                .put("station", booking.station())
                .put("status", SchemaNames.symbol(booking.status()))
                .put("price", booking.price())
                .put("locked_until", Http.time(booking.lockedUntil()));
        return booking.unit() == null
                ? StationRoutes.putTariff(node, dispatcher.roster())
                : node.put("currency", booking.currency()).put("unit", SchemaNames.symbol(booking.unit()));
    }
}
