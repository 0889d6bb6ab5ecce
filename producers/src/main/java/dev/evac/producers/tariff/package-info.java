/** Tariff files: what sessions cost, and at which stations. */
@NullMarked
package dev.evac.producers.tariff;

import org.jspecify.annotations.NullMarked;
