package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.roster.ControlSettings;
import dev.evac.gateway.roster.ListedSupply;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Station a's two chargers of 50 kW share 60 kW. A2 has no car, and takes all that it is sent. */
class LoadControlTest extends BothModesTestBase {
    private static final String ACCEPTED = "{'status': 'Accepted'}";

    private final List<JsonNode> calls = new CopyOnWriteArrayList<>();
    private volatile Function<JsonNode, String> answers = call -> ACCEPTED;
    private FakeCharger charger;

    @ParameterizedTest
    @EnumSource(Mode.class)
    void aLeaseEndsByItsDurationAndByTheChargersOwnClockHoweverWrongThatIs(Mode mode) {
        connect(mode, SpeedClass.DC);
        long behind = 3 * Times.HOUR;
        charger.status(1, "Preparing", null);
        int transaction = charger.start(fixture.ago(behind), 0);

        JsonNode lease = awaitProfile("TxProfile", 50_000);
        assertThat(lease.path("transactionId").asInt()).isEqualTo(transaction);
        assertThat(lease.path("chargingProfileKind").asText()).isEqualTo("Relative");
        assertThat(lease.at("/chargingSchedule/duration").asInt()).isEqualTo(300);
        assertThat(Instant.parse(lease.path("validTo").asText())).isEqualTo(fixture.ago(behind - 300_000));
        assertThat(awaitProfile("TxDefaultProfile", 7500).toString()).doesNotContain("duration", "validTo");

        awaitAccepted();
        calls.clear();
        fixture.pass(150_000);
        assertThat(awaitProfile("TxProfile", 50_000)
                        .at("/chargingSchedule/duration")
                        .asInt())
                .isEqualTo(450);
    }

    @Test
    void aChargersOwnUnitAndStackLevelAreUsedAndOneThatTakesNoRelativeScheduleGetsAbsoluteOnes() {
        answers = call -> call.path(2).asText().equals("GetConfiguration")
                ? "{'configurationKey': [{'key': 'ChargeProfileMaxStackLevel', 'value': '8'}, {'key': 'ChargingScheduleAllowedChargingRateUnit', 'value': 'Current'}]}"
                : call.toString().contains("Relative") ? "{'status': 'Rejected'}" : ACCEPTED;
        connect(Mode.SERVER, SpeedClass.DC);
        charger.start(fixture.ago(0), 0);

        JsonNode lease = awaitProfile("TxProfile", 72.4);
        assertThat(lease.path("stackLevel").asInt()).isEqualTo(8);
        assertThat(lease.at("/chargingSchedule/chargingRateUnit").asText()).isEqualTo("A");
        assertThat(Instant.parse(lease.at("/chargingSchedule/startSchedule").asText())
                        .plusSeconds(lease.at("/chargingSchedule/duration").asInt()))
                .isEqualTo(fixture.ago(-300_000));
    }

    @Test
    void aLeaseThatRanOutWhileTheChargerWasAwayIsNeverSentAndABootBringsTheFallbackAgain() {
        connect(Mode.SERVER, SpeedClass.DC);
        answers = call -> null;
        charger.start(fixture.ago(0), 0);
        awaitProfile("TxProfile", 50_000);

        fixture.down = true;
        charger.socket.abort();
        fixture.moveClock(400_000);
        calls.clear();
        answers = call -> ACCEPTED;
        charger = smart("A1");
        charger.call("BootNotification", "{}");

        awaitProfile("TxDefaultProfile", 7500);
        assertThat(calls.toString()).doesNotContain("TxProfile");
    }

    @Test
    void aRefusalCountsAtTheNameplate() {
        connect(Mode.SERVER, SpeedClass.DC);
        answers = call -> "{'status': 'Rejected'}";
        charger.start(fixture.ago(0), 0);

        awaitWithTime(() -> "refused".equals(place().alert()));
        assertThat(place().countedKw()).isEqualTo(50);
    }

    @Test
    void aProfileOfTheServersIsNeverRaisedNorReplacedAlsoAfterARestart() {
        answers = call -> call.path(2).asText().equals("GetConfiguration")
                ? "{'configurationKey': [{'key': 'ChargeProfileMaxStackLevel', 'value': '5'}]}"
                : ACCEPTED;
        connect(Mode.RELAY, SpeedClass.DC);
        int transaction = charger.start(fixture.ago(0), 0);
        awaitProfile("TxProfile", 50_000);
        awaitAccepted();

        serverCalls(
                "SetChargingProfile",
                "{'connectorId': 1, 'csChargingProfiles': {'chargingProfileId': 1, 'stackLevel': 0, 'transactionId': "
                        + transaction
                        + ", 'chargingProfilePurpose': 'TxProfile', 'chargingProfileKind': 'Absolute', 'chargingSchedule': {'startSchedule': '"
                        + fixture.ago(0)
                        + "', 'chargingRateUnit': 'W', 'chargingSchedulePeriod': [{'startPeriod': 0, 'limit': 20000}, {'startPeriod': 3600, 'limit': 5000}]}}}");
        assertThat(awaitProfile("TxProfile", 20_000).path("stackLevel").asInt()).isEqualTo(5);
        JsonNode floor = awaitProfile("TxProfile", 5000);
        assertThat(floor.path("stackLevel").asInt()).isEqualTo(4);
        assertThat(upstream.heard)
                .filteredOn(heard -> heard.startsWith("answer"))
                .containsExactly("answer server");

        fixture.start();
        calls.clear();
        charger = smart("A1");
        charger.call("BootNotification", "{}");
        GatewayFixture.await(() ->
                ownProfiles().anyMatch(profile -> profile.path("stackLevel").asInt() == 5));
        assertThat(ownProfiles().map(LoadControlTest::limitOf)).allMatch(watts -> watts <= 20_000);
    }

    @Test
    void theServersCallWaitsForEvacsAndWhatItClearsIsSetAgain() {
        connect(Mode.RELAY, SpeedClass.DC);
        answers = call -> call.path(1).asText().equals("server") ? ACCEPTED : null;
        charger.start(fixture.ago(0), 0);
        awaitProfile("TxProfile", 50_000);
        JsonNode outstanding = calls.get(calls.size() - 1);
        calls.clear();

        serverCalls("ClearChargingProfile", "{}");
        charger.call("Heartbeat", "{}");
        assertThat(calls).isEmpty();

        answers = call -> ACCEPTED;
        charger.send("[3, " + outstanding.path(1) + ", " + ACCEPTED + "]");
        awaitProfile("TxDefaultProfile", 7500);
        awaitProfile("TxProfile", 50_000);
        assertThat(calls.get(0).path(1).asText()).isEqualTo("server");
    }

    @Test
    void offClearsEvacsProfilesByTheirIdsAndSaysWhatRemains() {
        connect(Mode.SERVER, SpeedClass.DC);
        int fallback =
                awaitProfile("TxDefaultProfile", 7500).path("chargingProfileId").asInt();
        fixture.roster = roster(LoadControl.OFF, SpeedClass.DC);
        fixture.start();
        assertThat(limits().path("limits")).isEmpty();
        assertThat(limits().path("remaining").findValuesAsText("charger")).containsExactly("A1", "A2");

        calls.clear();
        smart("A1").call("Heartbeat", "{}");
        GatewayFixture.await(() -> limits().path("remaining").size() == 1);
        assertThat(calls).allMatch(call -> call.path(2).asText().equals("ClearChargingProfile"));
        assertThat(calls)
                .map(call -> call.at("/3/id").asInt())
                .contains(fallback)
                .doesNotContain(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            AC | {'measurand': 'Power.Active.Import', 'value': '7.2', 'unit': 'kW'}                                                        | 7.2  |
            AC | {'measurand': 'Power.Active.Import', 'value': 23, 'unitOfMeasure': {'unit': 'W', 'multiplier': 2}, 'phase': 'L1-N'}       | 2.3  | 10
            AC | {'measurand': 'Current.Import', 'value': 16, 'phase': 'L1'}, {'measurand': 'Current.Import', 'value': 4, 'phase': 'L2'}   | 4.6  | 16
            AC | {'measurand': 'Current.Import', 'value': 10}, {'measurand': 'Current.Import', 'value': 30, 'phase': 'N'}                  | 6.9  | 10
            DC | {'measurand': 'Current.Import', 'value': 100}, {'measurand': 'Voltage', 'value': 400}                                     | 40   |
            DC | {'measurand': 'Power.Offered', 'value': 9000}, {'measurand': 'Power.Active.Import', 'value': 3000}                        | 3    |
            """)
    void aReadingIsTakenFromPowerOrCurrent(SpeedClass speedClass, String samples, double kw, Double amps) {
        connect(Mode.SERVER, speedClass);
        meter(0, samples);

        assertThat(readings()).singleElement().satisfies(reading -> {
            assertThat(reading.kw()).isCloseTo(kw, within(1e-9));
            assertThat(Objects.requireNonNullElse(reading.amps(), 0.0))
                    .isCloseTo(amps == null ? 0 : amps, within(1e-9));
        });
    }

    @Test
    void aRegisterGivesAMeanWhileQueuedReadingsGiveNoneAndFewReachTheLogThatIsKept() {
        connect(Mode.SERVER, SpeedClass.DC);
        charger.start(fixture.ago(0), 0);
        for (int step = 0; step <= 24; step++) {
            meter(0, "{'value': " + (1 + 100 * step) + "}");
            fixture.moveClock(10_000);
        }
        assertThat(readings())
                .hasSizeGreaterThan(10)
                .allMatch(reading -> Math.abs(reading.kw() - 36) < 1e-6 && reading.errorKw() > 0);
        fixture.status("a");
        assertThat(fixture.events)
                .filteredOn(event -> event.body() instanceof Event.EnergyReading)
                .hasSizeBetween(7, 9);

        int before = readings().size();
        fixture.moveClock(600_000);
        for (int seconds = 590; seconds > 60; seconds -= 10) {
            meter(seconds * 1000L, "{'measurand': 'Power.Active.Import', 'value': 50000}");
        }
        assertThat(readings()).hasSize(before);
    }

    @Test
    void aReadingThatIsSentAgainAfterAnOutageIsNotAboutThePresentUnlessTheClockHasStopped() {
        String power = "{'measurand': 'Power.Active.Import', 'value': 45000}";
        connect(Mode.SERVER, SpeedClass.DC);
        charger.start(fixture.ago(0), 0);
        fixture.moveClock(10_000);
        meter(0, power);
        assertThat(readings()).hasSize(1);

        for (int sent = 1; sent <= 3; sent++) {
            fixture.moveClock(60_000);
            meter(sent * 60_000L, power);
        }
        assertThat(readings()).hasSize(1);

        fixture.moveClock(60_000);
        meter(4 * 60_000L, power);
        assertThat(readings()).hasSize(2);
    }

    static Roster roster(LoadControl control, SpeedClass speedClass) {
        ListedSupply.Rating rating = new ListedSupply.Rating(50, null, ChargerControl.USUAL);
        Station station = new Station(
                "a",
                "a",
                Point.ofLatLon(52, 0),
                speedClass,
                Capacity.ofPlaces(2),
                new Service(2, 1.8, 20.0, 50.0),
                Terms.at(0.5),
                Access.PUBLIC,
                null);
        RosterEntry entry = new RosterEntry(
                station,
                List.of(new ChargePoint("A1", 1), new ChargePoint("A2", 1)),
                ZoneOffset.UTC,
                null,
                true,
                false,
                new ListedSupply(
                        GridConnection.unlimited("site").withLimitKw(60.0),
                        PhaseLimits.NONE,
                        17,
                        Map.of("A1", rating, "A2", rating)),
                List.of());
        return new Roster(List.of(entry), GatewayFixture.roster().settings(), new ControlSettings(control, 300, 40));
    }

    private void connect(Mode mode, SpeedClass speedClass) {
        fixture.roster = roster(LoadControl.ON, speedClass);
        start(mode);
        charger = smart("A1");
        charger.status(1, "Available", fixture.ago(0));
        FakeCharger other = FakeCharger.v16(fixture, "A2");
        other.responder = call -> ACCEPTED;
        other.call("Heartbeat", "{}");
        awaitAccepted();
    }

    private FakeCharger smart(String id) {
        FakeCharger smart = FakeCharger.v16(fixture, id);
        smart.responder = call -> {
            String answer = answers.apply(call);
            calls.add(call);
            return answer;
        };
        return smart;
    }

    private void serverCalls(String action, String payload) {
        upstream.connection.join().send(("[2, 'server', '" + action + "', " + payload + "]").replace('\'', '"'));
    }

    private void meter(long agoMillis, String samples) {
        charger.call(
                "MeterValues",
                "{'connectorId': 1, 'meterValue': [{'timestamp': '" + fixture.ago(agoMillis) + "', 'sampledValue': ["
                        + samples + "]}]}");
    }

    private List<Event.Meter> readings() {
        return fixture.treeEvents.stream()
                .map(ZoneEvent::body)
                .filter(Event.Meter.class::isInstance)
                .map(Event.Meter.class::cast)
                .toList();
    }

    private JsonNode limits() {
        return GatewayFixture.parse(fixture.send("GET", "/v1/limits", "").body());
    }

    private SupplyStatus.PlacePower place() {
        return fixture.gateway
                .dispatcher()
                .rowCache()
                .power()
                .connectionOf("a")
                .places()
                .get(0);
    }

    private void awaitAccepted() {
        GatewayFixture.await(() -> limits().findValuesAsText("accepted").equals(List.of("true", "true")));
    }

    private void awaitWithTime(BooleanSupplier condition) {
        GatewayFixture.await(() -> {
            fixture.moveClock(20);
            return condition.getAsBoolean();
        });
    }

    private Stream<JsonNode> ownProfiles() {
        return calls.stream()
                .filter(call -> call.path(1).asText().startsWith("evac-"))
                .map(call -> call.at("/3/csChargingProfiles"))
                .filter(JsonNode::isObject);
    }

    private static double limitOf(JsonNode profile) {
        return profile.findPath("limit").asDouble();
    }

    private JsonNode awaitProfile(String purpose, double limit) {
        Supplier<Optional<JsonNode>> found = () -> ownProfiles()
                .filter(profile ->
                        profile.path("chargingProfilePurpose").asText().equals(purpose) && limitOf(profile) == limit)
                .reduce((earlier, later) -> later);
        GatewayFixture.await(() -> found.get().isPresent());
        return found.get().orElseThrow();
    }
}
