/**
 * The half of a live zone that takes the twin's place: it turns telemetry and quotes into the controller's
 * observations, and decides which of the controller's prices are posted and who owes them.
 */
@NullMarked
package dev.evac.model.live;

import org.jspecify.annotations.NullMarked;
