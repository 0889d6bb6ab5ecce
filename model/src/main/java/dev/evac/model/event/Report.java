package dev.evac.model.event;

/** An event that is telemetry. */
public interface Report {
    Envelope envelope();

    /** Every report is an event. */
    default Event event() {
        return (Event) this;
    }
}
