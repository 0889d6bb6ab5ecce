package dev.evac.model.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.engine.Towns;
import dev.evac.model.time.Times;
import org.junit.jupiter.api.Test;

class RateEstimatorTest {
    private static final long FIRST = Times.windowOf(Towns.START);

    @Test
    void thePapersRateIsTheLastWindowsCountAndNothingAfterAQuietOne() {
        RateEstimator rate = RateEstimator.start(0, FIRST);
        assertThat(rate.perHour(FIRST)).isZero();

        rate.close(FIRST, 6, Times.WINDOW, true);

        assertThat(rate.perHour(FIRST + 1)).isEqualTo(24);
        assertThat(rate.perHour(FIRST + 2)).isZero();
        assertThat(rate.smoothedPerHour(FIRST + 1)).isEqualTo(6);
        assertThat(rate.smoothedPerHour(FIRST + 2)).isEqualTo(4.5);
    }

    @Test
    void aFirstArrivalIsNotReadAsFourAnHour() {
        RateEstimator rate = RateEstimator.start(20, FIRST);

        rate.close(FIRST, 1, Times.WINDOW, true);

        assertThat(rate.perHour(FIRST + 1)).isLessThan(0.05);
    }

    @Test
    void aPooledRateLearnsTheHoursOfTheWeek() {
        RateEstimator rate = RateEstimator.start(20, FIRST);
        long end = FIRST + 30 * 672;
        for (long window = FIRST; window < end; window += 4) {
            long hour = (window - FIRST) / 4 % 168;
            if (hour < 5 * 24 && hour % 24 >= 8 && hour % 24 < 18) {
                rate.close(window, 1, Times.WINDOW, true);
            }
        }

        assertThat(rate.perHour(end + 4 * 12)).as("Monday noon").isCloseTo(1, within(0.35));
        assertThat(rate.perHour(end + 4 * 3)).as("Monday night").isLessThan(0.06);
        assertThat(rate.perHour(end + 4 * (5 * 24 + 12))).as("Saturday noon").isLessThan(0.2);
    }

    @Test
    void timeOutOfServiceDoesNotLowerAPooledRate() {
        RateEstimator rate = RateEstimator.start(20, FIRST);
        for (int window = 0; window < 40; window++) {
            rate.close(FIRST + window, 2, Times.WINDOW, window < 39);
        }

        assertThat(rate.perHour(FIRST + 200)).isCloseTo(8, within(0.01));
    }
}
