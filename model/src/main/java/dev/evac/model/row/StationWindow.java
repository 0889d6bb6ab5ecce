package dev.evac.model.row;

/**
 * What the controller knew of a station when a 15-minute window closed. Key: run, zone, station, window start.
 *
 * <p>A window in which nothing happened is not written. The three {@code quiet} figures cover the unwritten stretch
 * just before this window, so that sums over a station's rows are exact.
 *
 * @param requests first tries and retries whose nearest station this was
 * @param routedIn drivers who set off for this station past a nearer one
 * @param routedOut drivers who set off past this station for another
 * @param serviceSeconds time with at least one place in service
 * @param fullSeconds time in service with no room
 * @param busySeconds the sum of the time that cars stood here
 * @param ratePerHour the rate that prices rest on in the next window
 * @param price the price at the window's end, as are {@code busy}, {@code charges} and {@code places}
 */
public record StationWindow(
        String run,
        String zone,
        String station,
        long windowStart,
        int requests,
        int served,
        int blocked,
        int routedIn,
        int routedOut,
        double serviceSeconds,
        double fullSeconds,
        double busySeconds,
        double quietServiceSeconds,
        double quietFullSeconds,
        double quietBusySeconds,
        double ratePerHour,
        double thresholdPerHour,
        double price,
        int busy,
        int charges,
        int places)
        implements Row {}
