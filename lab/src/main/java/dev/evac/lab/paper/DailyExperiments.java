package dev.evac.lab.paper;

import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.compare.Variant;
import dev.evac.producers.scenario.Scenario;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The paper's charts by hour of the day, from many days of its daily curve. */
final class DailyExperiments {
    static final Chart.Axis HOUR = new Chart.Axis("hour of the day", Chart.Unit.NUMBER);

    private static final int PEAK_HOUR = 16;

    /** One run's outcomes, by the hour of the day in which they came. */
    private static final class Day implements Consumer<Row> {
        final String label;
        final double[] served = new double[24];
        final double[] revenue = new double[24];
        final double[][] tries = new double[5][24];
        final double[][] blocked = new double[5][24];

        Day(String label) {
            this.label = label;
        }

        @Override
        public void accept(Row row) {
            if (row instanceof Outcome outcome) {
                int hour = (int) (outcome.arrivedAt() % Times.DAY / Times.HOUR);
                int station = Integer.parseInt(outcome.station()) - 1;
                tries[station][hour]++;
                blocked[station][hour] += outcome.result() == Result.BLOCKED ? 1 : 0;
                served[hour] += outcome.result() == Result.SERVED ? 1 : 0;
                revenue[hour] += outcome.paid() - outcome.penalty();
            }
        }
    }

    private DailyExperiments() {}

    static void write(Page page, Claims claims, Scenario scenario, PaperRuns trials) {
        SyntheticDemand usual = scenario.demand();
        double days = Math.ceil(trials.hours() / 24);
        Scenario longer =
                scenario.withDemand(new SyntheticDemand(usual.start(), 24 * days, usual.profile(), usual.areas()));
        List<Day> runs = trials.map(
                List.of(
                        new Variant(
                                "flat, even slots", "", longer.withEvenSlots().withPolicy(Policies.FLAT)),
                        new Variant("flat, allocated", "", longer.study().withPolicy(Policies.FLAT)),
                        new Variant("myopic", "", longer.study().withPolicy(Policies.MYOPIC)),
                        new Variant("steer", "", longer.study().withPolicy(Policies.STEER)),
                        new Variant("dynamic", "", longer.study().withPolicy(Policies.DYNAMIC))),
                variant -> {
                    Day day = new Day(variant.label());
                    DirectRunner.runAlone(
                            variant.study().run("daily", variant.label(), scenario.seed()), day, events -> {});
                    return day;
                },
                "Daily curve");
        Day baseline = runs.get(0);
        Day myopic = runs.get(2);
        double[] hours = StationExperiments.steps(0, 23);
        page.heading("Through the day");
        page.paragraph("Means of " + Text.plain(days)
                + " days. The paper's baseline is flat prices on even slots, and its full scheme is myopic.");
        page.charts(
                Chart.lines(
                        "Load by station under myopic",
                        HOUR,
                        hours,
                        new Chart.Axis("tries an hour", Chart.Unit.NUMBER),
                        IntStream.range(0, 5)
                                .mapToObj(station -> new Chart.Line(
                                        "station " + (station + 1), hour -> myopic.tries[station][(int) hour] / days))
                                .toList()),
                Chart.lines(
                        "More drivers served than the baseline",
                        HOUR,
                        hours,
                        new Chart.Axis("gain", Chart.Unit.PERCENT),
                        runs.stream()
                                .skip(1)
                                .map(day -> new Chart.Line(
                                        day.label, hour -> day.served[(int) hour] / baseline.served[(int) hour] - 1))
                                .toList()));
        page.charts(
                Chart.lines(
                        "Station 2's blocking",
                        HOUR,
                        hours,
                        new Chart.Axis("blocking", Chart.Unit.PERCENT),
                        runs.stream()
                                .map(day -> new Chart.Line(
                                        day.label, hour -> day.blocked[1][(int) hour] / day.tries[1][(int) hour]))
                                .toList()),
                Chart.lines(
                        "The network's takings",
                        HOUR,
                        hours,
                        new Chart.Axis("an hour", Chart.Unit.NUMBER),
                        runs.stream()
                                .map(day -> new Chart.Line(day.label, hour -> day.revenue[(int) hour] / days))
                                .toList()));
        page.note(
                "Takings, which the paper calls net revenue, are bills less the penalty for blocked tries, before any cost, in the paper's units of price."
                        + " As in the paper, nobody gives up over a price, which flatters any surcharge. They are no ground for choosing a policy.");
        claims.show(new Claims.Claim(
                "More drivers served by myopic than by the baseline",
                "close to 50%",
                Text.percent(myopic.served[PEAK_HOUR] / baseline.served[PEAK_HOUR] - 1) + " at 16:00",
                "That is when demand peaks. Over the whole day it is " + Text.percent(gain(myopic, baseline))
                        + ", of which sharing out the grid alone gives " + Text.percent(gain(runs.get(1), baseline))
                        + "."));
    }

    private static double gain(Day day, Day baseline) {
        return Arrays.stream(day.served).sum() / Arrays.stream(baseline.served).sum() - 1;
    }
}
