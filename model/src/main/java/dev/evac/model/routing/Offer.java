package dev.evac.model.routing;

/** What drivers could see of one station at one time. */
public record Offer(double price, boolean inService, boolean takesRouted, double crowding) {}
