/** What an operator owns: stations, where they stand, and the zones that group them. Plain immutable data. */
@NullMarked
package dev.evac.model.network;

import org.jspecify.annotations.NullMarked;
