/**
 * The product: it keeps each station's windows, rate and price from what an operator can observe. It never reads
 * the twin, so it knows no driver's incentive and no departure to come.
 */
@NullMarked
package dev.evac.model.controller;

import org.jspecify.annotations.NullMarked;
