package dev.evac.model.settings;

import dev.evac.model.fault.Require;

/** Drivers' values are spread evenly from {@code least} to {@code most}. */
public record Range(double least, double most) {
    public Range {
        Require.between("the lower end", least, 0, 1e9);
        Require.between("the upper end", most, least, 1e9);
    }

    /** The value that this share of drivers lie below. */
    public double at(double share) {
        return least + share * (most - least);
    }
}
