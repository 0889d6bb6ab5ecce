/** The partner's Sessions and CDRs: kept without the driver's token, and made into one session each for the zones. */
@NullMarked
package dev.evac.gateway.ocpi.session;

import org.jspecify.annotations.NullMarked;
