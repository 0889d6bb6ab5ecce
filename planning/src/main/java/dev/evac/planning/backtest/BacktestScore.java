package dev.evac.planning.backtest;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** How the predictions did at one or more splits. In a mean, each split counts the same. */
public record BacktestScore(List<Backtest> splits) {

    /** Against the baseline, that nothing changes. */
    public enum Verdict {
        WON,
        TIED,
        LOST
    }

    public double meanError() {
        return mean(line -> Math.abs(line.error()));
    }

    public double naiveMeanError() {
        return mean(line -> Math.abs(line.earlier() - line.later()));
    }

    /** Below zero, the predictions flatter: stations were fuller than predicted. */
    public double bias() {
        return mean(Backtest.Line::error);
    }

    public double meanWidth() {
        return mean(line -> line.forecast().high() - line.forecast().low());
    }

    /** Errors are compared as they are printed, to a hundredth of a point. */
    public Verdict verdict() {
        long lead = Math.round(1e4 * naiveMeanError()) - Math.round(1e4 * meanError());
        return lead == 0 ? Verdict.TIED : lead > 0 ? Verdict.WON : Verdict.LOST;
    }

    public long splitsThat(Verdict verdict) {
        return splits.stream()
                .filter(split -> split.score().verdict() == verdict)
                .count();
    }

    public long predictions() {
        return splits.stream().mapToLong(split -> split.lines().size()).sum();
    }

    public long covered() {
        return splits.stream()
                .flatMap(split -> split.lines().stream())
                .filter(Backtest.Line::covered)
                .count();
    }

    private double mean(ToDoubleFunction<Backtest.Line> value) {
        return splits.stream()
                .mapToDouble(split ->
                        split.lines().stream().mapToDouble(value).average().orElseThrow())
                .average()
                .orElseThrow();
    }
}
