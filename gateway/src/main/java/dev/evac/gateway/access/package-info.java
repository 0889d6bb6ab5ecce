/**
 * Who may do what, and how often: tokens, chargers' passwords, id tags, rate limits and TLS. No message from here
 * holds a secret.
 */
@NullMarked
package dev.evac.gateway.access;

import org.jspecify.annotations.NullMarked;
