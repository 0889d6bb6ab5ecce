package dev.evac.cli.serve;

/** A part of the live service that can run on its own. */
enum Role {
    GATEWAY,
    STREAMS,
    SINK
}
