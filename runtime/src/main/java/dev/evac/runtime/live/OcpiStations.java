package dev.evac.runtime.live;

import dev.evac.gateway.ocpi.OcpiLink;
import dev.evac.gateway.roster.Roster;
import dev.evac.producers.list.ListAdditions;
import dev.evac.producers.list.StationList;
import dev.evac.producers.list.StationListReader;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The station list of a service with an OCPI partner. The partner's Locations are written to the data folder as a list,
 * which is read as any other is. So a start has its stations before the partner has answered.
 */
final class OcpiStations {

    static final String FOLDER = "ocpi";

    private static final String FILE = FOLDER + "/locations.jsonl";

    private final OcpiLink link;
    private final DataFolder data;
    private volatile boolean listed;

    OcpiStations(OcpiLink link, DataFolder data) {
        this.link = link;
        this.data = data;
    }

    /** The Locations as they were last written, with what the operator's own list adds. */
    static Roster read(ServiceSettings settings, long now, Consumer<String> warnings) {
        Path file = settings.data().resolve(FILE);
        boolean empty = file.toFile().length() == 0;
        Function<SurveyOptions, StationList> reader = options -> {
            StationList added = Survey.readList(settings.stations(), options);
            if (empty) {
                return StationList.NONE;
            }
            StationList locations = StationListReader.read(file, options.reading());
            return settings.stations() == null ? locations : ListAdditions.apply(locations, added);
        };
        // Until there are stations, whatever names one would be warned of.
        return settings.prices().read(file, reader, settings.control(), now, empty ? warning -> {} : warnings);
    }

    /** Writes the list if the Locations have changed it, and then takes the watcher's look. */
    void look(ListWatcher watcher) {
        boolean tried = link.hasTried();
        link.listIfChanged(list -> {
            if (!list.equals(data.read(FILE))) {
                data.write(FILE, list);
                watcher.readAgain();
            }
        });
        watcher.look();
        listed |= tried && !watcher.isDue();
    }

    /** Whether what the first pull brought, if anything, has been read. */
    boolean isListed() {
        return listed;
    }
}
