package dev.evac.gateway.ocpi.wire;

/** One side of an OCPI module that evac offers. Many threads call it at once, and it may block. */
@FunctionalInterface
public interface OcpiModule {
    String LOCATIONS = "locations";

    /**
     * Answers a call of the partner's.
     *
     * @throws OcpiException to refuse it; a {@link BadInputException} refuses it with the code 2001
     */
    OcpiAnswer answer(OcpiRequest request);
}
