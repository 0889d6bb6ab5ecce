package dev.evac.gateway.ocpi.wire;

/** The side of a module that an endpoint is. The sender owns the objects, and the receiver is told of them. */
public enum InterfaceRole {
    SENDER,
    RECEIVER
}
