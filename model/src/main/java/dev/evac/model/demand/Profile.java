package dev.evac.model.demand;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import java.util.Collections;
import java.util.List;

/** How the rate of new drivers, per hour, changes through a run. */
public sealed interface Profile {
    double MOST_PER_HOUR = 1e8;

    /** The rate at {@code time}, in a run that began at {@code start}. */
    double at(long start, long time);

    double peak();

    double mean();

    /** One rate throughout. */
    record Steady(double rate) implements Profile {
        public Steady {
            Require.positive("rate", rate, MOST_PER_HOUR);
        }

        @Override
        public double at(long start, long time) {
            return rate;
        }

        @Override
        public double peak() {
            return rate;
        }

        @Override
        public double mean() {
            return rate;
        }
    }

    /** A wave that first peaks {@code peakHour} hours into the run. */
    record Sine(double mean, double amplitude, double periodHours, double peakHour) implements Profile {
        public Sine {
            Require.positive("rate", mean, MOST_PER_HOUR);
            Require.between("amplitude", amplitude, 0, mean);
            Require.between("period_hours", periodHours, 0.01, 1e6);
            Require.between("peak_hour", peakHour, 0, 1e6);
        }

        @Override
        public double at(long start, long time) {
            return mean
                    + amplitude * StrictMath.cos(2 * Math.PI * (Times.toHours(time - start) - peakHour) / periodHours);
        }

        @Override
        public double peak() {
            return mean + amplitude;
        }
    }

    /** A rate for each hour of the day, in UTC. */
    record Hourly(List<Double> rates) implements Profile {
        public Hourly {
            if (rates.size() != 24) {
                throw new BadValueException("by_hour", "must have 24 rates, not " + rates.size());
            }
            rates.forEach(rate -> Require.between("by_hour", rate, 0, MOST_PER_HOUR));
            if (Collections.max(rates) == 0) {
                throw new BadValueException("by_hour", "must have a rate above 0");
            }
            rates = List.copyOf(rates);
        }

        @Override
        public double at(long start, long time) {
            return rates.get((int) (time % Times.DAY / Times.HOUR));
        }

        @Override
        public double peak() {
            return Collections.max(rates);
        }

        @Override
        public double mean() {
            return rates.stream().mapToDouble(Double::doubleValue).sum() / 24;
        }
    }
}
