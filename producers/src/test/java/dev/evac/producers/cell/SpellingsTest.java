package dev.evac.producers.cell;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.network.Point;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-14T15:30:00Z",
                "2024-03-14 15:30",
                "2024/03/14 16:30:00+01",
                "2024-03-14T10:00:00.000-0530",
                "14/03/2024 15:30",
                "14.03.24 15.30",
                "14-Mar-2024 3:30 PM",
                "March 14th, 2024 at 3:30 p.m.",
                "Thu Mar 14 2024 16:30:00 GMT+0100 (CET)",
                "Thu, 14 Mar 2024 15:30:00 GMT",
                "Thu Mar 14 08:30:00 PDT 2024",
                "14 mars 2024 à 15h30",
                "14. März 2024 15:30 Uhr",
                "15:30 14/03/2024",
                "20240314T153000Z",
                "20240314153000",
                "45365.645833333",
                "45365,645833333",
                "1710430200",
                "1710430200000",
                "1.7104302E9",
                "2024-03-14T16:30+01:00[Europe/Paris]"
            })
    void everySpellingOfAMomentGivesThatMoment(String cell) {
        ParsedDateTime stamp = DateTimeParser.parse(cell);
        assertThat(stamp.toInstant(stamp.epochDay(DateOrder.DMY), ZoneOffset.UTC, 0))
                .isEqualTo("2024-03-14T15:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "soon",
                "12",
                "2024-03",
                "2024-03-14 25:00",
                "2024-03-14 15:61",
                "14/03/2024 15:30 XYZT",
                "1/2/3/4"
            })
    void whatIsNoMomentIsNotReadAsOne(String cell) {
        assertThat(DateTimeParser.parse(cell)).isNull();
    }

    @Test
    void noTextMakesAParserThrow() {
        SplittableRandom random = new SplittableRandom(4);
        List<String> pieces = List.of(
                "0",
                "1",
                "12",
                "31",
                "2024",
                "99999999999",
                ":",
                ".",
                ",",
                "-",
                "+",
                "/",
                " ",
                "T",
                "pm",
                "e",
                "h",
                "Mar",
                "Mo",
                "(",
                "[",
                "°",
                "'");
        long read = 0;
        for (int i = 0; i < 30_000; i++) {
            String cell = random.ints(random.nextInt(1, 10), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(Collectors.joining());
            ParsedDateTime stamp = DateTimeParser.parse(cell);
            read += Stream.of(
                            stamp == null || !stamp.hasDate()
                                    ? null
                                    : stamp.toInstant(stamp.epochDay(DateOrder.MDY), ZoneOffset.UTC, 1),
                            WeeklyHours.parse(cell),
                            PositionParser.parse(cell, "1"),
                            PositionParser.parsePair(cell, true))
                    .filter(Objects::nonNull)
                    .count();
            assertThat(Double.isInfinite(Numbers.parse(cell, DecimalMark.COMMA))
                            || Double.isInfinite(Durations.parse(cell, false)))
                    .isFalse();
        }
        assertThat(read).isPositive();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "12.5|POINT|12.5",
                "12,5|POINT|12.5",
                "1,234|POINT|1234",
                "1,234|COMMA|1.234",
                "1.234,5|POINT|1234.5",
                "1\u00A0234,5|COMMA|1234.5",
                "1.25e1|POINT|12.5",
                "(3.5)|POINT|-3.5",
                "3.5-|POINT|-3.5",
                "−3.5|POINT|-3.5",
                "１２.５|POINT|12.5",
                "12.5 kWh|POINT|12.5",
                "0,125|POINT|0.125",
                "about 12|POINT|NaN",
                "#DIV/0!|POINT|NaN",
                "1e999|POINT|NaN",
                "1.2.3|POINT|NaN"
            })
    void numbersAreReadByTheirFormAndElseByTheColumnsMark(String cell, DecimalMark mark, double expected) {
        assertThat(Double.valueOf(Numbers.parse(cell, mark))).isEqualByComparingTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "1:30:00,90",
        "1:30,90",
        "26:00:00,1560",
        "1h 30m,90",
        "1h30,90",
        "PT1H30M,90",
        "90 min,90",
        "1 days 02:00:00,1560",
        "1.02:00:00,1560"
    })
    void durationsShowTheirOwnUnits(String cell, long minutes) {
        assertThat(Durations.parse(cell, false)).isEqualTo(minutes * 60_000.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "24 hours daily; 2 hour limit|24/7",
                "8am-7pm M-F, 9am-5pm Sun|Mo-Fr 08:00-19:00; Su 09:00-17:00",
                "Mon 5:00am - 10:59pm; Tue 7:00am - 12:00am|Mo 05:00-23:00; Tu 07:00-24:00",
                "PUBLIC 09:00 - 17:00 Sun: 12:00 - 16:00|Mo-Sa 09:00-17:00; Su 12:00-16:00",
                "Mo,We 08:00-12:00,14:00-18:00; Su off|Mo 08:00-12:00,14:00-18:00; We 08:00-12:00,14:00-18:00",
                "Su 22:00-06:00|Mo 00:00-06:00; Su 22:00-24:00",
                "Mo-Fr 9-5|Mo-Fr 09:00-17:00",
                "Mo-Su 08:00-20:00; Su off|Mo-Sa 08:00-20:00",
                "Mo-Fr 08:00-18:00; PH 10:00-22:00|Mo-Fr 08:00-18:00",
                "24/7; We 10:00-12:00; Dec 24-26 off; Su[1] off|Mo-Tu 00:00-24:00; We 10:00-12:00; Th-Su 00:00-24:00",
                "Mo-Fr 08:00-12:00, Mo-Fr 14:00-18:00; Fr 16:00-18:00 off|Mo-Th 08:00-12:00,14:00-18:00; Fr 08:00-12:00,14:00-16:00",
                "Fr 20:00-02:00; Sa 10:00-12:00|Fr 20:00-24:00; Sa 10:00-12:00",
                "Sa,Su,PH 10:00-16:00|Sa-Su 10:00-16:00",
                "Mar-Oct 08:00-20:00; Nov-Feb 09:00-17:00|Mo-Su 08:00-20:00",
                "Daily 8am-8pm; Sun 10am-4pm; holidays 9am-1pm|Mo-Sa 08:00-20:00; Su 10:00-16:00",
                "Mo-So 8-20 Uhr; geschlossen So|Mo-Sa 08:00-20:00",
                "9am-9pm daily; closed winter|Mo-Su 09:00-21:00",
                "Fri 6am-2am; Sat 6am-2am|Fr 06:00-24:00; Sa 00:00-02:00,06:00-24:00; Su 00:00-02:00",
                "24 hours daily; permit required 6am to 9pm M-F|24/7",
                "closed|closed"
            })
    void openingHoursAreReadAndWrittenBack(String text, String expected) {
        WeeklyHours hours = WeeklyHours.parse(text);
        assertThat(hours.format()).isEqualTo(expected);
        assertThat(WeeklyHours.parse(expected)).isEqualTo(hours);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[2.35,48.85]|false",
                "48.85, 2.35|false",
                "POINT (2.35 48.85)|false",
                "[48.85, 2.35]|true",
                "2.35, 48.85|true"
            })
    void aPairOfCoordinatesIsReadInItsOwnOrder(String cell, boolean french) {
        assertThat(PositionParser.parsePair(cell, french)).isEqualTo(Point.ofLatLon(48.85, 2.35));
    }

    @Test
    void degreesMayHaveMinutesAndACompassPoint() {
        assertThat(PositionParser.parse("48°30'0\"N", "2.25 W")).isEqualTo(Point.ofLatLon(48.5, -2.25));
    }

    @Test
    void textLosesWhatATerminalWouldActOn() {
        assertThat(CellText.clean("\u001B[31mHigh\u001B[0m\r\nStreet\u0000\u202E"))
                .isEqualTo("High Street");
    }

    @Test
    void keysForgiveSpellingButKeepNumbersApart() {
        assertThat(CellText.key("Café  No. 7")).isEqualTo(CellText.key("CAFE no 7"));
        assertThat(CellText.key("007")).isEqualTo(CellText.key("7.0"));
        assertThat(CellText.key("1-11")).isNotEqualTo(CellText.key("11-1"));
    }
}
