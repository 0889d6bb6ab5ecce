package dev.evac.cli.bench;

import dev.evac.cli.output.Text;

/** What the ratio of evac's figure to its baseline's should reach, or stay under. */
record Target(double ratio, boolean isCeiling) {
    static Target atLeast(double ratio) {
        return new Target(ratio, false);
    }

    static Target atMost(double ratio) {
        return new Target(ratio, true);
    }

    boolean isMetBy(double found) {
        return isCeiling ? found <= ratio : found >= ratio;
    }

    String verdictOn(double found) {
        return (isCeiling ? "at most " : "") + Text.fixed(ratio, 2) + (isMetBy(found) ? " met" : " missed");
    }
}
