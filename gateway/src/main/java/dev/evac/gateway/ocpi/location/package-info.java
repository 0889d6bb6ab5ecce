/** evac's copy of the partner's Locations, the station list that follows from it, and what the zones hear of it. */
@NullMarked
package dev.evac.gateway.ocpi.location;

import org.jspecify.annotations.NullMarked;
