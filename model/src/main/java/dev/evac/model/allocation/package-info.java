/** Shares out a grid's slots between stations, and sizes their batteries, from the chain alone. */
@NullMarked
package dev.evac.model.allocation;

import org.jspecify.annotations.NullMarked;
