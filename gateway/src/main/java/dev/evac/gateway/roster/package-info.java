/** The operator's stations and chargers as the gateway knows them, and the zone of each. */
@NullMarked
package dev.evac.gateway.roster;

import org.jspecify.annotations.NullMarked;
