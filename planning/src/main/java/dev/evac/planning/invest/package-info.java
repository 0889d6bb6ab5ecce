/**
 * Chooses what to build, where and when, for a budget. Each site's builds are replayed at each year's traffic, the best
 * ways through the years are found for every amount of money, and the budget is then shared between the sites.
 */
@NullMarked
package dev.evac.planning.invest;

import org.jspecify.annotations.NullMarked;
