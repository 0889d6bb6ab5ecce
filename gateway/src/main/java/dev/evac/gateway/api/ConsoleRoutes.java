package dev.evac.gateway.api;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.HttpProblemException;
import dev.evac.gateway.console.Console;
import dev.evac.gateway.console.StationQuery;
import dev.evac.model.fault.BadInputException;
import io.javalin.http.Context;

/** The data of the operator's console. */
final class ConsoleRoutes {
    private final Console console;

    ConsoleRoutes(Console console) {
        this.console = console;
    }

    void summary(Context context) {
        Http.answer(context, 200, console.summary(StationQuery.parse(context::queryParam)));
    }

    void map(Context context) {
        Http.answer(context, 200, console.map(StationQuery.parse(context::queryParam), context.queryParam("layout")));
    }

    /** The id is not in the path, where a slash or a dot in it would be taken for something else. */
    void station(Context context) {
        String id = context.queryParam("id");
        if (id == null) {
            throw new BadInputException("The query names no station. Add ?id= and a station's id.");
        }
        JsonNode station = console.station(id);
        if (station == null) {
            throw new HttpProblemException(
                    404, "no_station", "The station list has no station " + id + ". Search for it by name.");
        }
        Http.answer(context, 200, station);
    }
}
