/** Confluent's wire format, and a client of the schema registry that its ids refer to. */
@NullMarked
package dev.evac.schemas.wire;

import org.jspecify.annotations.NullMarked;
