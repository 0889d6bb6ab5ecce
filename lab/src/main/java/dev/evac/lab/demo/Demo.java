package dev.evac.lab.demo;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.gateway.roster.ControlSettings;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.LoadControl;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.time.Times;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.SecretFiles;
import dev.evac.runtime.live.ServiceSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A town whose small central station draws most of its drivers. A session takes about half a minute, and most
 * drivers ask for a quote and follow it. Now and then one charger stops its heartbeats.
 *
 * <p>One site has less power than its chargers could draw, and is curtailed every two minutes. Cars stay longer there,
 * since evac raises a charger's limit only twice a minute.
 */
public final class Demo implements AutoCloseable {
    private static final int HEARTBEAT_SECONDS = 5;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration STEP = Duration.ofMillis(500);

    /** Half of the interval that the service expects, so that a slow step makes no charger look silent. */
    private static final int STEPS_BETWEEN_HEARTBEATS =
            (int) Duration.ofSeconds(HEARTBEAT_SECONDS).dividedBy(STEP) / 2;

    private static final int STEPS_BETWEEN_DRIVERS = 6;
    private static final int STEPS_TO_DRIVE = 6;
    private static final int STEPS_OF_SILENCE = 120;
    private static final double INFORMED_SHARE = 0.75;

    private static final String LIMITED = "retail";
    private static final String LIMITED_NAME = "Retail Park";
    private static final int CHARGER_KW = 50;
    private static final int GRID_KW = 120;
    private static final int CURTAILED_KW = 60;
    private static final int SETTLE_SECONDS = 2;
    private static final int STEPS_BETWEEN_READINGS = 4;
    private static final Duration FIRST_CURTAILMENT = Duration.ofSeconds(40);
    private static final Duration BETWEEN_CURTAILMENTS = Duration.ofMinutes(2);
    private static final Duration CURTAILMENT = Duration.ofSeconds(30);

    private record Place(String id, String name, double lat, double lon, int chargers, int pull) {}

    private static final List<Place> TOWN = List.of(
            new Place("market", "Market Square", 52.2051, -1.1043, 2, 11),
            new Place("river", "Riverside", 52.2118, -1.0921, 4, 2),
            new Place("railway", "Railway Station", 52.1985, -1.0930, 3, 3),
            new Place(LIMITED, LIMITED_NAME, 52.2135, -1.1215, 4, 2),
            new Place("ring", "Ring Road", 52.1943, -1.1262, 4, 2));

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI service;
    private final @Nullable String token;
    private final Clock clock;
    private final SplittableRandom random = new SplittableRandom(1);
    private final List<MadeUpCharger> chargers = new ArrayList<>();
    private final Map<String, Deque<MadeUpCharger>> free = new HashMap<>();
    private final List<MadeUpCharger> metered = new ArrayList<>();
    private final Map<Integer, List<Runnable>> agenda = new HashMap<>();
    private final RepeatingTask loop;
    private int step;
    private long curtailedFrom;

    private Demo(URI service, @Nullable String token, Clock clock) {
        this.token = token;
        this.service = service;
        this.clock = clock;
        for (Place place : TOWN) {
            for (int number = 1; number <= place.chargers(); number++) {
                MadeUpCharger charger =
                        MadeUpCharger.connect(client, service, place.id() + "-" + number, number % 2 == 0, clock);
                chargers.add(charger);
                freeAt(place.id()).add(charger);
            }
        }
        // The last charger is the one that falls silent, so no driver may wake it.
        freeAt(TOWN.get(TOWN.size() - 1).id()).removeLast();
        // So that there is something to see at once: a driver finds the centre full, and three cars share a limit.
        List.of(0, 0).forEach(steps -> after(steps, () -> charge(TOWN.get(0).id())));
        after(STEPS_TO_DRIVE, () -> askAndGo(TOWN.get(0)));
        List.of(0, 0, 10).forEach(steps -> after(steps, () -> charge(LIMITED)));
        loop = new RepeatingTask("demo", STEP, this::step);
    }

    /** {@code token} is what the drivers' app shows, if the service asks for one. */
    public static Demo start(URI service, @Nullable String token, Clock clock) {
        return new Demo(service, token, clock);
    }

    /**
     * The settings of a service for the town. Made-up sessions must never reach real data, so it has a folder of its
     * own, which goes with the job.
     */
    public static ServiceSettings prepare(Job job, ServiceSettings asked) {
        Path folder = job.temporaryFolder("evac-demo-");
        OcppOptions ocpp = asked.listener().ocpp();
        ControlSettings control = asked.control();
        return new ServiceSettings(
                folder,
                writeStations(folder),
                asked.prices().withDefaults(LiveSettings.ON, Map.of(LiveSettings.RISE_SECONDS, "5")),
                asked.listener()
                        .withChargers(
                                new SecretFiles(
                                        asked.listener().secrets().tokens(),
                                        null,
                                        null,
                                        asked.listener().secrets().webhooks(),
                                        true),
                                new OcppOptions(
                                        null,
                                        Duration.ofSeconds(HEARTBEAT_SECONDS),
                                        ocpp.assume16(),
                                        true,
                                        ocpp.pricesShown(),
                                        ocpp.mostChargers())),
                asked.deployment(),
                new ControlSettings(
                        Objects.requireNonNullElse(control.asked(), LoadControl.ON),
                        control.leaseSeconds(),
                        control.settleSeconds() == ControlSettings.USUAL.settleSeconds()
                                ? SETTLE_SECONDS
                                : control.settleSeconds()),
                null);
    }

    private static Path writeStations(Path folder) {
        StringBuilder list = new StringBuilder(
                "station,charger,lat,lon,places,kw,class,name,access,price,currency,connection,grid_kw\n");
        for (Place place : TOWN) {
            for (int number = 1; number <= place.chargers(); number++) {
                list.append(String.format(
                        Locale.ROOT,
                        "%1$s,%1$s-%2$d,%3$s,%4$s,1,%6$d,DC,%5$s,public,0.59,EUR,%7$s\n",
                        place.id(),
                        number,
                        place.lat(),
                        place.lon(),
                        place.name(),
                        CHARGER_KW,
                        place.id().equals(LIMITED) ? LIMITED_NAME + "," + GRID_KW : ","));
            }
        }
        try {
            return Files.writeString(folder.resolve("stations.csv"), list);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot write to " + folder + " (" + e + "). Check that its disk has room.", e);
        }
    }

    @Override
    public void close() {
        loop.close();
        chargers.forEach(MadeUpCharger::close);
    }

    private void step() {
        int now = step++;
        Objects.requireNonNullElse(agenda.remove(now), List.<Runnable>of()).forEach(Runnable::run);
        if (now % STEPS_BETWEEN_HEARTBEATS == 0) {
            boolean oneIsSilent = now / STEPS_OF_SILENCE % 2 == 0;
            chargers.subList(0, chargers.size() - (oneIsSilent ? 1 : 0)).forEach(MadeUpCharger::heartbeat);
        }
        if (now % STEPS_BETWEEN_READINGS == 0) {
            metered.forEach(charger -> charger.meter(CHARGER_KW));
        }
        // Each is announced as the last begins, so that there is always one to come.
        if (clock.millis() >= curtailedFrom) {
            curtailedFrom = clock.millis() + (now == 0 ? FIRST_CURTAILMENT : BETWEEN_CURTAILMENTS).toMillis();
            curtail(curtailedFrom);
        }
        if (now % STEPS_BETWEEN_DRIVERS == 0) {
            List<Place> tickets = TOWN.stream()
                    .flatMap(place -> Collections.nCopies(place.pull(), place).stream())
                    .toList();
            Place nearest = tickets.get(random.nextInt(tickets.size()));
            if (random.nextDouble() < INFORMED_SHARE) {
                askAndGo(nearest);
            } else {
                charge(nearest.id());
            }
        }
    }

    private void curtail(long from) {
        post(
                "/v1/telemetry",
                JSON.createObjectNode()
                        .put("id", "curtailment-" + from)
                        .put("type", "grid_limit")
                        .put("connection", LIMITED_NAME)
                        .put("kw", CURTAILED_KW)
                        .put("from", Times.format(from))
                        .put("until", Times.format(from + CURTAILMENT.toMillis())));
    }

    private void askAndGo(Place nearest) {
        JsonNode quote = post(
                "/v1/quotes",
                JSON.createObjectNode()
                        .put("lat", nearest.lat() + random.nextDouble(-0.002, 0.002))
                        .put("lon", nearest.lon() + random.nextDouble(-0.002, 0.002))
                        .put("kwh", 25));
        if (!quote.hasNonNull("accept_by") || !quote.hasNonNull("recommended")) {
            charge(nearest.id());
            return;
        }
        String path = "/v1/quotes/" + quote.path("id").asText();
        post(path + "/accept", JSON.createObjectNode());
        after(STEPS_TO_DRIVE, () -> {
            String charger = charge(quote.path("recommended").asText());
            post(
                    path + "/outcome",
                    JSON.createObjectNode()
                            .put("result", charger == null ? "blocked" : "served")
                            .put("charger", charger));
        });
    }

    /** The charger that the driver got, if the station had room. */
    private @Nullable String charge(String station) {
        MadeUpCharger charger = freeAt(station).poll();
        if (charger == null) {
            return null;
        }
        charger.start();
        boolean limited = station.equals(LIMITED);
        if (limited) {
            metered.add(charger);
        }
        after(limited ? random.nextInt(180, 300) : random.nextInt(30, 70), () -> {
            metered.remove(charger);
            charger.stop(random.nextInt(12_000, 40_000));
            freeAt(station).add(charger);
        });
        return charger.id();
    }

    private Deque<MadeUpCharger> freeAt(String station) {
        return free.computeIfAbsent(station, id -> new ArrayDeque<>());
    }

    private void after(int steps, Runnable action) {
        agenda.computeIfAbsent(step + steps, due -> new ArrayList<>()).add(action);
    }

    private JsonNode post(String path, ObjectNode body) {
        HttpRequest.Builder builder = HttpRequest.newBuilder(service.resolve(path));
        if (token != null) {
            builder.header("Authorization", "Bearer " + token);
        }
        HttpRequest request = builder.header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
                .build();
        try {
            return JSON.readTree(client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body());
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
