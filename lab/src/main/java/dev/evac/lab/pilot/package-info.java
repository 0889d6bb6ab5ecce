/** Checks a pilot's statistics on made-up pilots, in which the twin's drivers drive live zones and the truth is known. */
@NullMarked
package dev.evac.lab.pilot;

import org.jspecify.annotations.NullMarked;
