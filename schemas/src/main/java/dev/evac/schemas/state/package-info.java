/** How a zone's state is written to a store. It needs no registry. */
@NullMarked
package dev.evac.schemas.state;

import org.jspecify.annotations.NullMarked;
