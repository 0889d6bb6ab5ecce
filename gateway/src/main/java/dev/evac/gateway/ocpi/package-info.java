/** OCPI 2.2.1 with one partner: a back office, or a feed of open data. {@code OcpiLink} wires its parts together. */
@NullMarked
package dev.evac.gateway.ocpi;

import org.jspecify.annotations.NullMarked;
