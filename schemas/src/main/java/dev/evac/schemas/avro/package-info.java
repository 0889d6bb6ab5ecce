/**
 * Binds the model's records to the Avro schemas beside this package, by name. It knows nothing of Kafka or of a
 * registry.
 */
@NullMarked
package dev.evac.schemas.avro;

import org.jspecify.annotations.NullMarked;
