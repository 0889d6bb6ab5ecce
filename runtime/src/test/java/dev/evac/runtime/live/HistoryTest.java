package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.event.Event;
import dev.evac.model.row.ListedStation;
import dev.evac.model.settings.PriceUnit;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.session.SessionReader;
import dev.evac.producers.survey.LoggedHistory;
import dev.evac.producers.survey.StationInForce;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryTest {
    private static final String LIST = """
            Site,Charger ID,Charger name,Latitude,Longitude,Type
            Quay,101,Quay North,56.46,-2.87,Rapid
            Quay,102,Quay South,56.46,-2.87,Slow
            Mill,201,Mill Lane,56.47,-2.88,Rapid
            """;

    /** A Thursday, on which the hours of the week are counted from. */
    private static final Instant FIRST_DAY = Instant.parse("2025-07-03T00:00:00Z");

    @TempDir
    Path folder;

    private ServiceInMemory service;
    private final List<String> log = new ArrayList<>(List.of("charger,start,end,kwh"));

    @BeforeEach
    void serve() {
        service = new ServiceInMemory(folder.resolve("stations.csv"));
        service.edit(LIST);
        service.start(PriceUnit.KWH);
    }

    @Test
    void aStationStartsWithItsLogsStayAndEnergyAndARate() throws IOException {
        daily("Quay North", 28, "12:00", 24, 18);
        daily("999", 3, "09:00", 60, 5);
        log.add("101,2025-07-04T10:00:00Z,,5");
        assertThat(listing("quay-dc").meanStayMinutes()).isCloseTo(53, within(0.5));

        HistorySender sender = sender();
        new StationsInForce(service.dispatcher, sender::send).look();

        assertThat(sender.isTaken()).isTrue();
        assertThat(listing("quay-dc").meanStayMinutes()).isCloseTo(24, within(1e-6));
        assertThat(listing("quay-dc").meanKwh()).isEqualTo(18);
        assertThat(service.dispatcher.rowCache().status("quay-dc").ratePerHour())
                .isPositive();
        assertThat(listing("mill-dc").meanStayMinutes()).isCloseTo(53, within(0.5));
        assertThat(service.refusals).isEmpty();
        assertThat(service.notes)
                .contains(
                        "History: 28 sessions at 1 of 3 stations, from 32 rows. Skipped: 1 no_end.",
                        "No history for 2 stations: mill-dc, quay-ac.")
                .anyMatch(note -> note.contains("no listed station: 3 sessions of the history, at 999"));
    }

    @Test
    void aStationThatIsListedLaterGetsItsHistoryThen() throws IOException {
        daily("101", 5, "12:00", 24, 18);
        daily("301", 5, "12:00", 40, 30);
        StationsInForce inForce = new StationsInForce(service.dispatcher, sender()::send);
        inForce.look();

        service.edit(LIST + "Park,301,Park Gate,56.48,-2.89,Rapid\n");
        long before = service.keptEvents;
        inForce.look();

        assertThat(listing("park-dc").meanStayMinutes()).isCloseTo(40, within(1e-6));
        assertThat(service.keptEvents).isEqualTo(before + 1);
    }

    @Test
    void sessionsFollowTheirChargerToTheIdThatItsStationHasKept() throws IOException {
        service.edit(LIST.replace("Mill,", "Harbour,"));
        daily("201", 5, "12:00", 30, 20);
        // The list is wrong about this one's class, and the service goes by the list.
        daily("102", 5, "12:00", 20, 15);

        assertThat(history().stations()).extracting(Event.History::station).containsExactly("mill-dc", "quay-ac");
        assertThat(history().misfits()).containsExactly("quay-ac");
    }

    @Test
    void aStationWithMoreCarsAtOnceThanItsListedPlacesIsNamed() throws IOException {
        daily("102", 5, "12:00", 120, 10);
        daily("102", 5, "13:00", 120, 10);
        daily("201", 5, "12:00", 30, 20);

        assertThat(history().misfits()).containsExactly("quay-ac");
    }

    @Test
    void aChargerWithPlacesOfBothClassesIsFoundByItsListedId() throws IOException {
        service.edit("Site,Charger ID,Latitude,Longitude,DC places,AC places\nYard,Y1,56.4,-2.8,1,2\n");
        service.start(PriceUnit.KWH);
        daily("Y1", 5, "12:00", 30, 20);

        assertThat(service.dispatcher.roster().ofCharger("Y1-dc")).isNotNull();
        assertThat(history().stations()).extracting(Event.History::station).containsExactly("yard-dc");
    }

    @Test
    void olderWeeksFadeAndTimeWithoutRoomDoesNotCount() throws IOException {
        daily("101", 21, "12:00", 15, 10);

        Event.History quay = history().stations().get(0);

        double threeWeeks = 1 + 0.95 + 0.95 * 0.95;
        assertThat(quay.arrivals().get(12)).isCloseTo(threeWeeks, within(1e-9));
        assertThat(quay.hours().get(12)).isCloseTo(0.75 * threeWeeks, within(1e-9));
        assertThat(quay.arrivals().get(13)).isZero();
        assertThat(quay.hours().get(13)).isCloseTo(threeWeeks, within(1e-9));
    }

    @Test
    void aSummersNoonIsAWintersNoon() throws IOException {
        service.edit("station,charger,lat,lon,places,kw,time_zone\nquay-dc,101,56.46,-2.87,1,50,Europe/London\n");
        service.start(PriceUnit.KWH);
        daily("101", 7, "11:00", 15, 10);

        assertThat(history().stations().get(0).arrivals().subList(11, 13)).containsExactly(0.0, 1.0);
    }

    @Test
    void aStationWithOneSessionWasIdleAndNotClosedForTheRest() throws IOException {
        daily("101", 7, "12:00", 15, 10);
        daily("201", 1, "13:00", 30, 20);

        Event.History mill = history().stations().get(0);

        assertThat(mill.hours().stream().mapToDouble(Double::doubleValue).sum()).isCloseTo(6 * 24 - 0.5, within(0.01));
    }

    private void daily(String charger, int days, String time, int minutes, int kwh) {
        for (int day = 0; day < days; day++) {
            Instant start = FIRST_DAY
                    .plus(Duration.ofDays(day))
                    .plusSeconds(LocalTime.parse(time).toSecondOfDay());
            log.add(charger + "," + start + "," + start.plusSeconds(60L * minutes) + "," + kwh);
        }
    }

    private RecordedLog read() throws IOException {
        return SessionReader.read(List.of(Files.write(folder.resolve("log.csv"), log)), ReadOptions.DEFAULTS, null);
    }

    private HistorySender sender() throws IOException {
        return new HistorySender(read(), service.dispatcher, service.notes::add);
    }

    private LoggedHistory history() throws IOException {
        List<StationInForce> stations = new ArrayList<>();
        new StationsInForce(service.dispatcher, stations::addAll).look();
        return LoggedHistory.of(read(), stations, service.now);
    }

    private ListedStation listing(String station) {
        return service.listings().stream()
                .filter(row -> row.station().equals(station))
                .findFirst()
                .orElseThrow();
    }
}
