/**
 * evac as the sender of OCPI Tariffs, and of the Locations that point to them. A {@code Publication} is what one Location
 * should look like at the partner; pulls read that, and pushes bring the partner's copy up to it.
 */
@NullMarked
package dev.evac.gateway.ocpi.sender;

import org.jspecify.annotations.NullMarked;
