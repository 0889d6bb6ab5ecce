package dev.evac.planning.invest;

/** What money spent and a year's gain are worth by a plan's aim. Years count from 0. */
record Valuation(InvestSettings settings) {
    /** Where drivers are the aim, money only breaks ties. */
    private static final double DRIVERS_FOR_MONEY = 1e-9;

    double ofCost(double cost, int year) {
        return -settings.presentValue(cost, year) * (settings.aim() == Aim.NPV ? 1 : DRIVERS_FOR_MONEY);
    }

    double ofGain(Accounts gain, int year) {
        return settings.aim() == Aim.NPV ? settings.presentValue(gain.margin(), year + 1) : -gain.beyondTarget();
    }
}
