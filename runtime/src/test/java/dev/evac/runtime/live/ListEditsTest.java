package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.roster.ControlSettings;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Event;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.StationListWriter;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListEditsTest {
    private static final String OPERATORS = "Station Name,Latitude,Longitude,Power (kW),Price,Currency\n";
    private static final String OWN = "station,charger,lat,lon,places,kw,price,currency,name\n";
    private static final String LIDLS = OPERATORS + lidl(52.21) + lidl(52.22) + lidl(52.23);

    private ServiceInMemory evac;

    @BeforeEach
    void build(@TempDir Path folder) {
        evac = new ServiceInMemory(folder.resolve("list.csv"));
    }

    @Test
    void aNamesakeWithNoPositionMergesNoSites() {
        serve(LIDLS);
        List<RosterEntry> before = List.copyOf(evac.dispatcher.roster().entries());
        evac.edit(LIDLS.replace(OPERATORS, OPERATORS + "Lidl,,,50,0.5,EUR\n"));

        assertThat(evac.dispatcher.roster().entries()).hasSize(4).containsAll(before);
    }

    @Test
    void aFourthNamesakeLeavesTheOthersTheirIdsSettingsAndBills() throws RefusedException {
        serve(LIDLS);
        Map<Double, String> before = idsByLatitude();
        evac.send(before.get(52.21), new Event.Adjust(before.get(52.21), "pricing", "off"));
        for (String id : before.values()) {
            report("session_started", id);
        }
        evac.edit(LIDLS + lidl(52.20));
        for (String id : before.values()) {
            report("session_ended", id);
        }

        assertThat(idsByLatitude()).hasSize(4).containsAllEntriesOf(before);
        assertThat(evac.dispatcher.rowCache().statuses())
                .filteredOn(status -> !status.pricing())
                .extracting(StationStatus::station)
                .containsExactly(before.get(52.21));
        assertThat(evac.bills()).extracting(Outcome::paid).containsExactly(15.0, 15.0, 15.0);
    }

    @Test
    void aNewDataFolderGivesNamesakesTheSameIdsWhateverTheOtherRows(@TempDir Path other) {
        serve(LIDLS);
        Map<Double, String> ofThree = idsByLatitude();
        evac = new ServiceInMemory(other.resolve("list.csv"));
        serve(OPERATORS + lidl(52.20) + lidl(52.23) + lidl(52.22));

        assertThat(idsByLatitude()).containsEntry(52.22, ofThree.get(52.22)).containsEntry(52.23, ofThree.get(52.23));
    }

    @Test
    void theNumberedIdsOfAnExistingDataFolderStayAndNoneGoesToAnotherSite() {
        serve(OWN + "lidl-dc,,52.21,1.1,1,50,0.5,EUR,Lidl\nlidl-dc-2,,52.22,1.1,1,50,0.5,EUR,Lidl\n");
        serve(OPERATORS + lidl(52.20) + lidl(52.21) + lidl(52.22));
        assertThat(idsByLatitude()).containsEntry(52.21, "lidl-dc").containsEntry(52.22, "lidl-dc-2");

        evac.edit(OPERATORS + lidl(52.22));
        assertThat(idsByLatitude()).containsOnly(Map.entry(52.22, "lidl-dc-2"));
        evac.edit(OPERATORS + lidl(52.9) + lidl(52.22).replace("Lidl", "Aldi"));
        assertThat(idsByLatitude()).containsOnly(Map.entry(52.22, "lidl-dc-2"), Map.entry(52.9, "lidl-dc-3"));
    }

    @Test
    void aDataFolderKeepsStationsThatANewOneWouldJoinThroughRestartsAndEdits() throws RefusedException {
        String list =
                "Name,Charger ID,Latitude,Longitude,Power (kW),Price\nBay 1,C1,52.2,1.1,50,0.5\nBay 2,C2,52.2,1.1,50,0.5\n";
        serve(OWN + "bay-1-dc,C1,52.2,1.1,1,50,0.5,,Bay 1\nbay-2-dc,C2,52.2,1.1,1,50,0.5,,Bay 2\n");
        report("session_started", "C2");
        serve(list);
        evac.edit(list + "Bay 1,C3,52.2,1.1,50,0.5\n");
        report("session_ended", "C2");

        assertThat(evac.dispatcher.roster().entries())
                .map(entry -> entry.id() + " " + entry.chargers().size())
                .containsExactly("bay-1-dc 2", "bay-2-dc 1");
        assertThat(evac.bills()).extracting(Outcome::station).containsExactly("bay-2-dc");
    }

    @Test
    void aStationWhoseClassIsNowReadKeepsItsId() {
        serve(OWN + "halle-ac,,52.2,1.1,1,,0.5,,Halle\n");
        serve("name,lat,lon,socket:chademo,price\nHalle,52.2,1.1,1,0.5\n");

        assertThat(evac.dispatcher.roster().entries())
                .map(entry -> entry.id() + " " + entry.station().speedClass())
                .containsExactly("halle-ac DC");
    }

    @Test
    void aListThatIsCutShortWaitsAndItsOpenSessionsAreBilledEvenOnceItIsConfirmed() throws RefusedException {
        serve(stations(19));
        report("session_started", "C18");
        evac.edit(stations(2));

        assertThat(evac.notes).last().asString().contains("17 of 19 stations", "\"removed_chargers\": 17");
        assertThat(evac.dispatcher.roster().entries()).hasSize(19);
        assertThatThrownBy(() -> evac.dispatcher.review().confirm(16)).hasMessageContaining("17 of 19");
        assertThat(evac.dispatcher.review().refusal().waits()).isTrue();
        evac.dispatcher.review().confirm(17);
        assertThat(evac.dispatcher.review().refusal()).isNull();
        assertThat(evac.dispatcher.roster().entries()).hasSize(2);
        assertThat(evac.dispatcher.review().takeNotices())
                .singleElement()
                .asString()
                .contains("is confirmed");

        evac.start(PriceUnit.KWH);
        report("session_ended", "C18");
        assertThat(evac.bills()).extracting(Outcome::station, Outcome::paid).containsExactly(tuple("s18", 15.0));
        assertThatThrownBy(() -> report("session_started", "C18")).hasMessageContaining("no charger C18");
    }

    @ParameterizedTest
    @CsvSource({"'', 0", "0, 0", "0.7, 4"})
    void anEditThatLosesAPriceIsRefused(String cell, int unpriced) throws RefusedException {
        String row = "x,X,52.3,1.1,1,50,%s,EUR,\n";
        serve(stations(2) + row.formatted("0.7"));
        evac.edit(stations(2)
                + row.formatted(cell)
                + IntStream.range(0, unpriced)
                        .mapToObj(number -> "n%d,N%<d,52.4%<d,1.1,1,50,,,\n".formatted(number))
                        .collect(Collectors.joining()));
        report("session_started", "X");
        report("session_ended", "X");

        assertThat(evac.notes).last().asString().contains("with no price or with several", "still holds");
        assertThat(evac.bills()).extracting(Outcome::paid, Outcome::currency).containsExactly(tuple(21.0, "EUR"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Lidl,,,A,0.5~Lidl,52.3,1.1,B,0.8", "Lidl,,,Z,0.9~Lidl,52.2,1.1,A,0.5~Lidl,52.2,1.1,B,0.8"})
    void anEditThatGivesAStationTwoPricesIsRefused(String rows) throws RefusedException {
        String header = "Station Name,Latitude,Longitude,Charger ID,Price\n";
        serve(header + "Lidl,52.2,1.1,A,0.5\nLidl,52.3,1.1,B,0.8\n");
        evac.edit(header + rows.replace('~', '\n'));
        report("session_started", "B");
        report("session_ended", "B");

        assertThat(evac.notes).anyMatch(note -> note.contains("differ in price") && note.contains("lines 2 and 3"));
        assertThat(evac.notes).last().asString().contains("with no price or with several", "still holds");
        assertThat(evac.bills()).extracting(Outcome::paid).containsExactly(24.0);
    }

    @Test
    void aListThatWaitsIsDroppedOnceItsFileChanges() {
        serve(stations(19));
        evac.edit(stations(2));
        evac.edit(stations(3), 1);

        assertThatThrownBy(() -> evac.dispatcher.review().confirm(17)).hasMessageContaining("No station list waits");
    }

    @Test
    void aListThatCannotBeReadIsKnownAsRefusedUntilItIsMended() {
        serve(stations(2));
        evac.edit("");
        assertThat(evac.dispatcher.review().refusal().waits()).isFalse();
        assertThat(evac.notes)
                .last()
                .asString()
                .startsWith(evac.dispatcher.review().refusal().detail());

        evac.edit(stations(3));
        assertThat(evac.dispatcher.review().refusal()).isNull();
    }

    @Test
    void aGatewayFollowsARemovalThatAnotherHasMade() {
        serve(stations(19));
        evac.edit(stations(2));
        for (int number = 2; number < 19; number++) {
            evac.send("s" + number, new Event.Retire("s" + number));
        }
        evac.dispatcher.review().follow();

        assertThat(evac.dispatcher.roster().entries()).hasSize(2);
    }

    @Test
    void aStartWithAListThatIsCutShortSaysSo() {
        serve(stations(19));
        serve(stations(2));

        assertThat(evac.notes).last().asString().contains("Warning", "17 of 19 stations");
    }

    @ParameterizedTest
    @CsvSource({"52.21, false", "54, false", "54, true"})
    void aSessionIsBilledOnceWhereItBeganAfterItsChargerMoves(double lat, boolean whileStopped)
            throws RefusedException {
        String rest = OWN + "a,A,52.2,1.1,1,50,0.5,EUR,\nb,B," + lat + ",1.1,1,50,0.9,EUR,\n";
        serve(rest + "a,X,52.2,1.1,1,50,0.5,EUR,\n");
        report("session_started", "X");
        evac.edit(rest + "b,X," + lat + ",1.1,1,50,0.9,EUR,\n", whileStopped ? 0 : 5);
        if (whileStopped) {
            evac.start(PriceUnit.KWH);
        }
        for (String type : List.of("session_started", "session_ended", "session_started", "session_ended")) {
            report(type, "X");
        }
        evac.passTo(evac.now + 9 * Times.DAY);

        assertThat(evac.dispatcher.ofCharger("X").id()).isEqualTo("b");
        assertThat(evac.bills()).extracting(Outcome::station, Outcome::paid).containsExactly(tuple("a", 15.0));
    }

    @Test
    void aStationThatMovesFarIsNamed() {
        serve(stations(3));
        evac.edit(stations(3).replace("52.201", "53.648"));

        assertThat(evac.notes)
                .anyMatch(note -> note.contains("s1 has moved 100 miles") && note.contains("old neighbours"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ID,Station Name,Latitude,Longitude,EV Level2 EVSE Num,EV DC Fast Count\n39798,Nissan,45.6,-122.5,2,1\n",
                OWN + "nissan-ac,39798,45.6,-122.5,2,7,,,Nissan\nnissan-dc,39798,45.6,-122.5,1,50,,,Nissan\n"
            })
    void aRowWithBothClassesGivesAChargerForEach(String list) {
        serve(list);

        assertThat(evac.dispatcher.ofCharger("39798-ac").id()).isEqualTo("nissan-ac");
        assertThat(evac.dispatcher.ofCharger("39798-dc").id()).isEqualTo("nissan-dc");
        assertThat(evac.notes).anyMatch(note -> note.contains("39798-ac or 39798-dc"));
        assertThatThrownBy(() -> report("session_started", "39798")).hasMessageContaining("39798-ac or 39798-dc");
    }

    @Test
    @Tag("full")
    void afdcsListAndEvacsCopyOfItAreServedAlike(@TempDir Path folder) {
        Path real = Path.of(System.getenv("EVAC_SHARED"), "data/stations/afdc_washington_2023.csv");
        Path copy = folder.resolve("copy.csv");
        StationListWriter.write(Survey.ofList(real, SurveyOptions.DEFAULTS), copy);

        Roster read = PriceSettings.USUAL.read(real, ControlSettings.USUAL, evac.now, warning -> {});
        assertThat(read.entries()).hasSize(1247);
        assertThat(read.ofCharger("39798-dc").id()).isEqualTo("alan-webb-nissan-dc");
        assertThat(PriceSettings.USUAL
                        .read(copy, ControlSettings.USUAL, evac.now, warning -> {})
                        .entries())
                .map(RosterEntry::chargers)
                .isEqualTo(read.entries().stream().map(RosterEntry::chargers).toList());
    }

    private void serve(String list) {
        evac.edit(list, 0);
        evac.start(PriceUnit.KWH);
    }

    private void report(String type, String charger) throws RefusedException {
        evac.passTo(evac.now + Times.MINUTE);
        evac.report("{'id': '%s', 'type': '%s', 'charger': '%s', 'session': 's', 'kwh': 30}"
                .formatted(evac.now, type, charger));
    }

    private Map<Double, String> idsByLatitude() {
        return evac.dispatcher.roster().entries().stream()
                .collect(Collectors.toMap(entry -> entry.station().position().y(), RosterEntry::id));
    }

    private static String lidl(double lat) {
        return "Lidl," + lat + ",1.1,50,0.5,EUR\n";
    }

    private static String stations(int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> String.format(
                        Locale.ROOT, "s%d,C%d,%.3f,1.1,1,50,0.5,EUR,\n", number, number, 52.2 + 0.001 * number))
                .collect(Collectors.joining("", OWN, ""));
    }
}
