package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.function.Function;

/** A path for every site. */
record SitePaths(Map<InvestSite, BuildPath> bySite) {
    BuildPath at(InvestSite site) {
        return requireNonNull(bySite.get(site));
    }

    /** Years count from 0. */
    Function<InvestSite, Build> in(int year) {
        return site -> at(site).byYear().get(year);
    }
}
