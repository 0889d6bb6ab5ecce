/**
 * Holds a session log against a station list, and gives the stations and sessions that a replay needs, with where
 * each figure came from. Either of the two may be absent.
 */
@NullMarked
package dev.evac.producers.survey;

import org.jspecify.annotations.NullMarked;
