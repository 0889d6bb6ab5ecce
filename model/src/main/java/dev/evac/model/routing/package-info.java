/** Where a driver goes: a zone's map, the offers that drivers see, and the choice among them. */
@NullMarked
package dev.evac.model.routing;

import org.jspecify.annotations.NullMarked;
