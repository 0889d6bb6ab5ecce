/** {@code evac serve}: the live service's options, and the start and stop of its roles. */
@NullMarked
package dev.evac.cli.serve;

import org.jspecify.annotations.NullMarked;
