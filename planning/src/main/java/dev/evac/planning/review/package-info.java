/** What a live service's stored rows say of shadow mode: surcharges, sessions, takings, load, and their quality. */
@NullMarked
package dev.evac.planning.review;

import org.jspecify.annotations.NullMarked;
