package dev.evac.model.controller;

/** Hears when the controller may have changed what a station offers. */
public interface OfferListener {
    /**
     * The offer of one station may have changed.
     *
     * @param renewal whether this is the renewal that every station gets at the start of a window
     */
    void posted(int station, long time, boolean renewal);
}
