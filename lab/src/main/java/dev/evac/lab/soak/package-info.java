/** The live service under a steady made-up load, with what it takes of disk, heap and processor as time passes. */
@NullMarked
package dev.evac.lab.soak;

import org.jspecify.annotations.NullMarked;
