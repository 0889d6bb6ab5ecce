/** A fingerprint of a run's results that does not depend on the order of its rows. */
@NullMarked
package dev.evac.model.digest;

import org.jspecify.annotations.NullMarked;
