package dev.evac.gateway.api;

import dev.evac.gateway.access.HttpProblemException;
import dev.evac.gateway.session.SessionLookup;
import dev.evac.model.fault.BadInputException;
import io.javalin.http.Context;

/** {@code GET /v1/sessions}: one session's price, and its bill once it has ended. */
final class SessionRoute {
    private final SessionLookup sessions;
    private final Http http;

    SessionRoute(SessionLookup sessions, Http http) {
        this.sessions = sessions;
        this.http = http;
    }

    void session(Context context) {
        http.later(
                context,
                200,
                sessions.find(id(context, "charger"), id(context, "session"))
                        .thenApply(
                                found -> found.orElseThrow(
                                        () -> new HttpProblemException(
                                                404,
                                                "unknown_session",
                                                "That charger has no such session that runs, or was billed in the last 30 days. Give the id that its end has, or its OCPP transaction id. If it was reported just now, ask again."))),
                session -> session);
    }

    private static String id(Context context, String name) {
        String id = context.queryParam(name);
        if (id == null || id.isEmpty()) {
            throw new BadInputException("The query has no " + name + ". Ask for /v1/sessions?charger=ID&session=ID.");
        }
        return id;
    }
}
