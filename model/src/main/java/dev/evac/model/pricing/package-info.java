/**
 * Policies: what each station charges and whether it takes routed drivers. A policy holds no state, and sees a
 * station only as the controller knows it.
 */
@NullMarked
package dev.evac.model.pricing;

import org.jspecify.annotations.NullMarked;
