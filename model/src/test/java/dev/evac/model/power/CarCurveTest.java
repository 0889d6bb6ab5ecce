package dev.evac.model.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarCurveTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            # class, stay min, kWh, charger kW, charging min, logged peak, then peak kW, tail kW, minutes
            DC, 60,  25, 50,  ,   ,    40,  10, 60
            DC, 60,  40, 50,  ,   ,    50,  30, 60
            DC, 120, 20, 50,  ,   ,    32,  8,  60
            DC, 120, 20, 50,  30, ,    50,  30, 30
            DC, 60,  50, 150, ,   140, 140, 20, 60
            DC, 60,  50, 150, ,   50,  50,  0,  60
            DC, 60,  50, 150, ,   30,  50,  0,  60
            DC, 60,  70, 50,  ,   ,    70,  0,  60
            AC, 600, 14, 7,   ,   ,    7,   0,  120
            AC, 600, 14, 7,   240, ,   3.5, 0,  240
            AC, 600, 14, 7,   ,   2,   2,   0,  420
            AC, 60,  11, 7,   ,   ,    11,  0,  60
            DC, 60,  0,  50,  ,   ,    0,   0,  0
            DC, 1,   90, 50,  ,   ,    0,   0,  0
            """)
    void aSessionBecomesAPeakAndATailThatTakeItsChargingTime(
            SpeedClass speedClass,
            long stay,
            double kwh,
            double chargerKw,
            Long charging,
            Double loggedPeak,
            double peakKw,
            double tailKw,
            double minutes) {
        CarCurve curve = CarCurve.of(
                speedClass,
                stay * Times.MINUTE,
                kwh,
                new RecordedCharge(
                        null, chargerKw, charging == null ? null : charging * Times.MINUTE, loggedPeak, true));

        assertThat(Watts.toKw(curve.peakWatts())).isCloseTo(peakKw, within(0.002));
        assertThat(Watts.toKw(curve.tailWatts())).isCloseTo(tailKw, within(0.002));
        assertThat((double) curve.millis() / Times.MINUTE).isCloseTo(minutes, within(0.01));
        assertThat(Watts.toKwh(curve.energy())).isEqualTo(minutes == 0 ? 0 : kwh);
    }
}
