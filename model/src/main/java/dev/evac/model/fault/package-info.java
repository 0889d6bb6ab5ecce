/** The two ways in which evac tells a user that it cannot go on, and the range checks that all values share. */
@NullMarked
package dev.evac.model.fault;

import org.jspecify.annotations.NullMarked;
