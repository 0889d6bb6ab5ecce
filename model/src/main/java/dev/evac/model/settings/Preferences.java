package dev.evac.model.settings;

import dev.evac.model.fault.Require;

/**
 * What drivers as a whole are assumed to weigh when they choose a station. The controller may know these ranges,
 * but never one driver's values.
 *
 * @param incentive the least saving for which a driver passes the nearest station
 * @param dislikePerMile the cost of each mile beyond the nearest station
 * @param driveCost the cost of driving: this times the miles to the power of {@code driveExponent}
 * @param sharesOfBill whether the three amounts are shares of the normal bill rather than money
 * @param crowdAversion how much a busy station's blocking puts drivers off (the paper's ξ)
 */
public record Preferences(
        Range incentive,
        Range dislikePerMile,
        double driveCost,
        double driveExponent,
        boolean sharesOfBill,
        double crowdAversion) {

    public static final Preferences PAPER =
            new Preferences(new Range(0.75, 1), new Range(0.02, 0.05), 0.03, 1, false, 0.1);

    /** The paper's amounts as shares of its normal price of 4. */
    public static final Preferences REAL =
            new Preferences(new Range(0.1875, 0.25), new Range(0.005, 0.0125), 0.0075, 1, true, 0.1);

    public Preferences {
        Require.between("drive_cost", driveCost, 0, 1e9);
        Require.between("drive_exponent", driveExponent, 0.1, 4);
        Require.between("xi", crowdAversion, 0, 100);
    }

    public double costOfDriving(double miles) {
        return driveCost * (driveExponent == 1 ? miles : StrictMath.pow(miles, driveExponent));
    }
}
