package dev.evac.runtime.live;

import dev.evac.gateway.ocpi.wire.OcpiOptions;
import dev.evac.gateway.roster.ControlSettings;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.settings.LiveSettings;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that one copy of the live service is told.
 *
 * @param data the folder for the embedded broker, DuckDB, the spool and the log
 * @param stations the station list, which only a copy with the gateway needs; with {@code ocpi}, what it adds
 * @param ocpi null without an OCPI partner
 */
public record ServiceSettings(
        Path data,
        @Nullable Path stations,
        PriceSettings prices,
        ListenerSettings listener,
        DeploymentSettings deployment,
        ControlSettings control,
        @Nullable OcpiOptions ocpi) {
    public static final Path USUAL_DATA = Path.of("evac-data");

    public ServiceSettings(
            Path data,
            @Nullable Path stations,
            PriceSettings prices,
            ListenerSettings listener,
            DeploymentSettings deployment) {
        this(data, stations, prices, listener, deployment, ControlSettings.USUAL, null);
    }

    public ServiceSettings withControl(ControlSettings newControl) {
        return new ServiceSettings(data, stations, prices, listener, deployment, newControl, ocpi);
    }

    /** The same service, with its stations from a partner and no list. */
    public ServiceSettings withOcpi(OcpiOptions partner) {
        return new ServiceSettings(data, null, prices, listener, deployment, control, partner);
    }

    /** The whole service on a free port of loopback, with pricing on and every listed charger admitted. */
    public static ServiceSettings open(Path stations, Path data, int requestsPerSecond) {
        return new ServiceSettings(
                data,
                stations,
                PriceSettings.USUAL.withDefaults(LiveSettings.ON, Map.of()),
                ListenerSettings.open(requestsPerSecond),
                DeploymentSettings.EMBEDDED);
    }

    Path requireStations() {
        if (stations == null) {
            throw new BadInputException(
                    "serve needs a station list. Pass --stations FILE or --ocpi URL, or try --demo.");
        }
        return stations;
    }
}
