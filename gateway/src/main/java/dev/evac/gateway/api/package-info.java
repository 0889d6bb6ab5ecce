/** The HTTP API under /v1, as {@code openapi.json} describes it, and the console. */
@NullMarked
package dev.evac.gateway.api;

import org.jspecify.annotations.NullMarked;
