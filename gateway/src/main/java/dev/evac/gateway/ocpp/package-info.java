/**
 * OCPP 1.6J and 2.0.1, with evac as the server or as a relay in front of one. It reads leniently, checking only
 * the fields that evac uses, and sends strictly. Id tags go no further than the check against the list.
 */
@NullMarked
package dev.evac.gateway.ocpp;

import org.jspecify.annotations.NullMarked;
