/** What a zone's engine keeps between events, as small immutable records, and the interface to where they are kept. */
@NullMarked
package dev.evac.model.state;

import org.jspecify.annotations.NullMarked;
