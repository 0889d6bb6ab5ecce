package dev.evac.schemas.avro;

import java.io.IOException;

/** A kind or a symbol that this release lacks. Whether that is damage or news depends on who wrote the record. */
final class UnknownNameException extends IOException {
    private static final long serialVersionUID = 1L;

    UnknownNameException(String what) {
        super("it holds " + what);
    }
}
