/** What a session costs under a tariff. A live zone and the twin both bill through it. */
@NullMarked
package dev.evac.model.billing;

import org.jspecify.annotations.NullMarked;
