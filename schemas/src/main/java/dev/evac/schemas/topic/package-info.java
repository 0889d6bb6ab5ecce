/** The topics: their names, keys, retention and schemas. */
@NullMarked
package dev.evac.schemas.topic;

import org.jspecify.annotations.NullMarked;
