/** Finds one session by its charger and id, and gives its price or its bill as JSON. */
@NullMarked
package dev.evac.gateway.session;

import org.jspecify.annotations.NullMarked;
