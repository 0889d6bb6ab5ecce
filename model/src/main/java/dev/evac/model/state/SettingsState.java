package dev.evac.model.state;

import dev.evac.model.settings.ZoneSettings;

/** A zone's settings. */
public record SettingsState(ZoneSettings settings) implements StateRecord {}
