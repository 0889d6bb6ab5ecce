package dev.evac.producers.survey;

import dev.evac.model.network.Access;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.producers.column.Notes;
import java.util.List;
import java.util.Objects;

/** Warns where a station's figures rest on a default or a guess, or where it cannot work as it is listed. */
record StationWarnings(boolean hasLog, boolean ownList, Notes notes) {

    /** In kW, or kWh. */
    private static final double LARGEST_LIKELY = 20_000;

    void noteAbout(SurveyedStation surveyed) {
        Station station = surveyed.station();
        String id = station.id();
        if (!surveyed.isEverInService()) {
            notes.warn(
                    surveyed.sessions() > 0
                            ? "Stations have sessions but no place in service by the list, so all their drivers are blocked"
                            : !hasLog
                                    ? "Stations that the list gives as planned, removed or without places are out of service"
                                    : "Stations with no sessions are out of service, since they may not exist or may be busy with drivers that the log lacks."
                                            + " To count one, set in_service to yes in evac's own list",
                    id);
            return;
        }
        surveyed.chargers().stream()
                .filter(charger -> charger.listed().isRuledOut() && !ownList)
                .forEach(charger -> notes.warn(
                        "Listed chargers that have no sessions, or are planned or removed, add no places",
                        (charger.id() + " at " + id).strip()));
        List<Charger> counted = SurveyedStation.counted(surveyed.chargers());
        if (surveyed.use().meanStayHours() == null) {
            notes.read(StationSizing.DEFAULTS);
        }
        if (station.position() == null) {
            notes.warn("Stations without coordinates are kept, but no driver is routed to or from them", id);
        }
        if (station.access() == Access.UNKNOWN) {
            notes.warn("Stations whose access is unknown are taken as public", id);
        }
        if (surveyed.hasPlacesFromPeak()) {
            notes.warn(
                    "Places are the most sessions ever seen at once, which is too many after a fault in the log and too few at a quiet station. Check them",
                    id);
        }
        if (counted.stream().anyMatch(charger -> charger.placesFrom() == Evidence.ASSUMED)) {
            notes.warn(
                    "evac found no count of places for chargers without sessions, so each counts as one. If the list has one, pass --station-column places=NAME",
                    id);
        }
        if (counted.stream().allMatch(charger -> charger.classFrom() == Evidence.ASSUMED)) {
            notes.warn(
                    "evac found no plug type or power that tells whether stations are AC or DC, so they are taken as AC. If a column has it, name it as model or kw",
                    id);
        }
        noteAboutPower(surveyed);
    }

    private void noteAboutPower(SurveyedStation surveyed) {
        Station station = surveyed.station();
        String id = station.id();
        GridConnection connection = surveyed.connection();
        SiteBattery battery = connection.battery();
        if (station.capacity().slots() == 0) {
            notes.warn(
                    "The grid limit is below one charger's power, so no car can charge. Lower kw to what the charger gets",
                    id);
        }
        if (connection.isLimited() && station.service().chargerKw() == null) {
            notes.warn("A grid limit needs the chargers' power, which is taken as 50 kW for DC and 7.4 kW for AC", id);
        }
        if (connection.feeder() != null && connection.feeder().limitKw() == null) {
            notes.warn(
                    "A feeder with no feeder_kw limits nothing. Give it one, or check how its name is spelt",
                    connection.feeder().id() + " at " + id);
        }
        if (Objects.requireNonNullElse(connection.limitKw(), 0.0) > LARGEST_LIKELY
                || (battery != null && battery.kwh() > LARGEST_LIKELY)) {
            notes.warn("A connection or a battery is larger than almost any site's. Check that it is in kW or kWh", id);
        }
        if (battery == null) {
            return;
        }
        if (station.supply() == null
                && station.capacity().slots() >= station.capacity().places()) {
            notes.warn(
                    "A battery changes nothing where the grid powers every place, or where it holds less than one session",
                    id);
        } else if (!connection.isLimited()) {
            notes.warn(
                    "A battery only covers demand above a limit, so it changes nothing without grid_kw or feeder_kw",
                    id);
        } else if (station.supply() != null
                && surveyed.terms().power().batteryKwh() != null
                && surveyed.terms().power().batteryKw() == null
                && battery.equals(SiteBattery.of(battery.kwh(), null))) {
            notes.warn("A battery with no battery_kw is taken to empty in two hours", id);
        }
    }
}
