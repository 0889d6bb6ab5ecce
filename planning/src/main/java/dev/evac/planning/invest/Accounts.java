package dev.evac.planning.invest;

/**
 * A year at some sites, or the difference between two such years.
 *
 * @param drivers those who were served
 * @param beyondTarget the blocked tries beyond each station's target. A car that leaves short counts as part of one.
 * @param takings energy at the normal price, with no surcharge
 * @param upkeep of what the plan buys, as {@code connectionCharge} is on the kW that it adds or gives up
 */
public record Accounts(
        double drivers,
        double blocked,
        double beyondTarget,
        double kwh,
        double takings,
        double energyCost,
        double demandCharge,
        double connectionCharge,
        double upkeep) {
    static final Accounts ZERO = new Accounts(0, 0, 0, 0, 0, 0, 0, 0, 0);

    public double runningCosts() {
        return energyCost + demandCharge + connectionCharge + upkeep;
    }

    public double margin() {
        return takings - runningCosts();
    }

    public double blocking() {
        return blocked / Math.max(1, drivers + blocked);
    }

    public Accounts plus(Accounts other) {
        return plus(other, 1);
    }

    Accounts minus(Accounts other) {
        return plus(other, -1);
    }

    private Accounts plus(Accounts other, int sign) {
        return new Accounts(
                drivers + sign * other.drivers,
                blocked + sign * other.blocked,
                beyondTarget + sign * other.beyondTarget,
                kwh + sign * other.kwh,
                takings + sign * other.takings,
                energyCost + sign * other.energyCost,
                demandCharge + sign * other.demandCharge,
                connectionCharge + sign * other.connectionCharge,
                upkeep + sign * other.upkeep);
    }
}
