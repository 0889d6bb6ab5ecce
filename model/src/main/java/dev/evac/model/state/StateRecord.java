package dev.evac.model.state;

/** A record that a zone keeps in its store. */
public sealed interface StateRecord
        permits SettingsState,
                ZoneState,
                ListingState,
                StationState,
                ConnectionState,
                WeekState,
                PatternState,
                LiveZoneState,
                LiveStationState,
                SeenState,
                MarksState,
                GuessState,
                BookmarkState,
                TreeState,
                SupplyState,
                ChargerState,
                PilotState,
                UseState {}
