package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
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

    /** With nothing built at these. */
    SitePaths without(Collection<InvestSite> sites) {
        Map<InvestSite, BuildPath> rest = new HashMap<>(bySite);
        sites.forEach(site -> rest.put(site, BuildPath.none(at(site).byYear().size())));
        return new SitePaths(rest);
    }
}
