package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.node.ObjectNode;

/** A call that evac makes to a charger for load control. */
record OwnCall(String action, ObjectNode payload) {}
