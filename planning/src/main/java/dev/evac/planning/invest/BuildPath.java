package dev.evac.planning.invest;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one site has in each year of a plan.
 *
 * @param cost of all that is bought, not discounted
 * @param value by the plan's aim, over building nothing there
 */
record BuildPath(List<Build> byYear, double cost, double value) {
    static BuildPath none(int years) {
        return new BuildPath(Collections.nCopies(years, Build.NONE), 0, 0);
    }

    BuildPath then(Build build, double moreCost, double moreValue) {
        return new BuildPath(
                Stream.concat(byYear.stream(), Stream.of(build)).toList(), cost + moreCost, value + moreValue);
    }

    boolean builds() {
        return byYear.stream().anyMatch(build -> !build.equals(Build.NONE));
    }

    /** What it has as a year begins, before anything is bought. Years count from 0. */
    Build before(int year) {
        return year == 0 ? Build.NONE : byYear.get(year - 1);
    }
}
