/** What every OCPI module needs: who the partner is, calls to it, calls from it, and files that outlast a restart. */
@NullMarked
package dev.evac.gateway.ocpi.wire;

import org.jspecify.annotations.NullMarked;
