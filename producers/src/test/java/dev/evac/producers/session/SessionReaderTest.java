package dev.evac.producers.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import dev.evac.producers.Fixtures;
import dev.evac.producers.column.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionReaderTest {
    private static final String HEADER = "site,start,end,kwh";

    @TempDir
    Path folder;

    private RecordedLog read(ReadOptions options, String... lines) {
        return SessionReader.read(
                List.of(Fixtures.write(folder, "log.csv", lines)), options, folder.resolve("skipped.csv"));
    }

    @Test
    void everyRowIsUsedOrListedWithItsLineAndReasonAndNoneOfItsCells() throws IOException {
        RecordedLog log = read(
                ReadOptions.DEFAULTS,
                "card,site,start,end,kwh",
                "SECRET,A,2024-03-14 10:00,2024-03-14 11:00,5",
                "SECRET,A,2024-03-14 10:00,2024-03-14 11:00,5",
                "",
                "SECRET,,2024-03-14 10:00,2024-03-14 11:00,5",
                "SECRET,A,,2024-03-14 11:00,5",
                "SECRET,A,SECRET,2024-03-14 11:00,5",
                "SECRET,A,2024-03-14 10:00,NA,5",
                "SECRET,A,2024-03-14 10:00,2024-02-30 11:00,5",
                "SECRET,A,2024-03-14 10:00,2024-03-14 10:00,5",
                "SECRET,A,2024-03-14 10:00,1970-01-01 00:00,5",
                "SECRET,A,1970-01-01 00:00,2024-03-14 10:00,5",
                "SECRET,A,2024-03-14 10:00,2024-03-14 11:00,5,5",
                "SECRET,A,2024-03-15 10:00,2024-03-15 11:00,-1",
                "Total,,,,54");

        assertThat(log.counts().rows()).isEqualTo(13);
        assertThat(log.counts().usable()).isEqualTo(2);
        assertThat(log.counts().kwh()).isEqualTo(4);
        List<String> skipped = Files.readAllLines(folder.resolve("skipped.csv"));
        assertThat(skipped).noneMatch(line -> line.contains("SECRET"));
        assertThat(skipped.stream().skip(1).map(line -> line.replaceAll(".*csv,(\\d+),(\\w+),.*", "$1 $2")))
                .containsExactly(
                        "5 no_station",
                        "6 no_start",
                        "7 unreadable_start",
                        "8 no_end",
                        "9 unreadable_end",
                        "10 zero_length",
                        "11 ends_before_start",
                        "12 impossible_time",
                        "13 too_many_cells",
                        "15 not_a_session",
                        "3 duplicate");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "site,start,end~A,03/04/2024 10:00,03/04/2024 11:00|line 2: \"03/04/2024 10:00\" could be 3 April or 4 March. Pass --date-order",
                "site,start,end~A,13/04/2024 10:00,13/04/2024 11:00~A,04/14/2024 10:00,04/14/2024 11:00|line 3: \"04/14/2024 10:00\" has day and month in the other order",
                "site,start,end~A,24-03-13 10:00,24-03-14 11:00~A,24-03-15 10:00,24-03-15 11:00|could start or end with its year",
                "site,Start,Begin,end~A,2024-03-14 10:00,2024-03-14 10:04,2024-03-14 11:00|could be the start, and they differ. Pass --column start=\"Start\"",
                "site,start,Finish,Stop~A,2024-03-14 10:00,2024-03-14 10:04,2024-03-14 11:00|Pass --column end=\"Stop\"",
                "site,b,c,a~A,2024-03-14 10:04,2024-03-14 11:00,2024-03-14 10:00|pass --column start=\"a\" --column end=\"c\"",
                "site,a,b~A,2024-03-14 10:00,2024-03-14 11:00~A,2024-03-15 11:00,2024-03-15 10:00|no column that evac knows as a session's start",
                "site,start,duration~A,2024-03-14 10:00,45|Pass --duration-unit",
                "site,start,minutes~A,2024-03-14 10:00,1.250|Pass --decimal-mark",
                "site,start,end,energy~A,2024-03-14 10:00,2024-03-14 11:00,600|Pass --energy-unit",
                "site,start,end,kwh~A,2024-03-14 10:00,2024-03-14 11:00,12500|Pass --energy-unit",
                "site,start,end~A,2024-03-14,2024-03-15|holds dates without times",
                "site,start,end~A,yesterday,today|line 2: \"yesterday\" in \"start\" is not a date",
                "site,start,kwh~A,2024-03-14 10:00,5|no column for a session's end or duration",
                "pitch,start,end~N,2024-03-14 10:00,2024-03-14 11:00~S,2024-03-14 10:00,2024-03-14 11:00~S,2024-03-15 10:00,2024-03-15 11:00|\"pitch\" may be one. Pass --column site=",
                "site,start,end|a header and no rows",
                "site,start,end~A,2024-03-14 10:00,2024-03-14 10:00|no usable session among 1 row (zero_length: 1)"
            })
    void whatIsUnclearStopsWithItsCauseAndRemedy(String lines, String message) {
        assertThatThrownBy(() -> read(ReadOptions.DEFAULTS, lines.split("~", -1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void oneDateFarDownTheFileSettlesTheOrderOfAllAbove() {
        Stream<String> unclear =
                IntStream.range(0, 3000).mapToObj(i -> "S" + i + ",03/04/2024 10:00,03/04/2024 11:00,5");
        String[] lines = Stream.of(Stream.of(HEADER), unclear, Stream.of("A,03/24/2024 10:00,03/24/2024 11:00,5"))
                .flatMap(Function.identity())
                .toArray(String[]::new);

        assertThat(read(ReadOptions.DEFAULTS, lines).counts().firstStart())
                .isEqualTo(Fixtures.at("2024-03-04T10:00:00Z"));
    }

    @Test
    void aNamedColumnOverridesTheLikelyOne() {
        RecordedLog log = read(
                Fixtures.withColumns(Map.of("start", "plug IN", "energy", "5")),
                "site,Plug in,Charge start,end,juice",
                "A,2024-03-14 10:00,2024-03-14 10:04,2024-03-14 11:00,7");

        assertThat(log.counts().firstStart()).isEqualTo(Fixtures.at("2024-03-14T10:00:00Z"));
        assertThat(log.counts().kwh()).isEqualTo(7);
    }

    @Test
    void aColumnOfDriversIsNeverTakenForAPlace() {
        assertThatThrownBy(() -> read(
                        Fixtures.withColumns(Map.of("charger", "User ID")),
                        "User ID,start,end",
                        "u1,2024-03-14 10:00,2024-03-14 11:00"))
                .hasMessageContaining("identifies drivers");
    }

    @Test
    void localTimesFollowBothClockChanges() {
        SessionColumns sessions = read(
                        Fixtures.inZone("Europe/London"),
                        HEADER,
                        "A,2024-03-31 00:30,2024-03-31 02:30,5",
                        "A,2024-10-27 01:50,2024-10-27 01:10,5")
                .sessions();

        assertThat(sessions.end(0) - sessions.start(0)).isEqualTo(Times.HOUR);
        assertThat(sessions.start(1)).isEqualTo(Fixtures.at("2024-10-27T00:50:00Z"));
        assertThat(sessions.end(1)).isEqualTo(Fixtures.at("2024-10-27T01:10:00Z"));
    }

    @Test
    void anEndWithNoDateThatIsBeforeTheStartIsOnTheNextDay() {
        RecordedLog log = read(ReadOptions.DEFAULTS, "site,date,start time,end time", "A,2024-03-14,23:30,00:15");

        assertThat(log.counts().lastEnd()).isEqualTo(Fixtures.at("2024-03-15T00:15:00Z"));
    }

    @Test
    void threeDecimalsAreDecimalsInKwhAndThousandsInWh() {
        String row = "A,2024-03-14 10:00,2024-03-14 11:00,6.706";

        assertThat(read(ReadOptions.DEFAULTS, HEADER, row).counts().kwh()).isEqualTo(6.706);
        assertThat(read(ReadOptions.DEFAULTS, "site,start,end,Wh", row).counts().kwh())
                .isEqualTo(6.706);
    }

    @Test
    void overlappingExportsWithDifferentHeadersMakeOneLog() {
        Path march = Fixtures.write(folder, "a.csv", HEADER, "Quay,2024-03-31 10:00,2024-03-31 11:00,5");
        Path april = Fixtures.write(
                folder,
                "b.csv",
                "Beginn;Ende;Standort;Wh",
                "31.03.2024 10:00;31.03.2024 11:00;QUAY;5000",
                "01.04.2024 10:00;01.04.2024 11:00;Quay;7000");

        SessionCounts counts = SessionReader.read(List.of(april, march), ReadOptions.DEFAULTS, null)
                .counts();

        assertThat(counts.kwh()).isEqualTo(12);
        assertThat(counts.skipped()).isEqualTo(Map.of("duplicate", 1L));
    }

    @Test
    void chargersNumberedSiteBySiteStayApartAndARenamedSiteStaysOne() {
        RecordedLog log = read(
                ReadOptions.DEFAULTS,
                "site,charger,start,end",
                "A,1,2024-03-14 10:00,2024-03-14 11:00",
                "B,1,2024-03-15 10:00,2024-03-15 11:00",
                "Test,70001,2024-03-14 10:00,2024-03-14 11:00",
                "Hub,70001,2024-03-15 10:00,2024-03-15 11:00",
                "Hub,70001,2024-03-16 10:00,2024-03-16 11:00");

        assertThat(log.chargers()).map(LoggedCharger::label).containsExactly("1 at A", "1 at B", "70001 at Hub");
    }
}
