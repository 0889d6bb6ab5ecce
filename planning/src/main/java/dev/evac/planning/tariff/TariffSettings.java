package dev.evac.planning.tariff;

import dev.evac.model.fault.Require;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Range;
import dev.evac.model.settings.TariffResponse;
import dev.evac.producers.costs.CostSheet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What a new tariff is tried under. No log shows how drivers will answer it, so each answer is a range.
 *
 * @param costs gives the price of electricity, and the demand charge
 * @param elasticity the share who give up at twice the bill
 */
public record TariffSettings(CostSheet costs, Range elasticity, Range shiftShare, double shiftHours, Range leaveShare) {
    public static final Range USUAL_ELASTICITY = new Range(0, 0.8);
    public static final Range USUAL_SHIFT_SHARE = new Range(0, 0.3);
    public static final double USUAL_SHIFT_HOURS = 3;
    public static final Range USUAL_LEAVE_SHARE = new Range(0, 1);

    /** One set of assumptions. */
    public record Case(double elasticity, TariffResponse response) {
        public Study applyTo(Study study) {
            return study.withBehaviour(study.behaviour().responding(elasticity, response));
        }
    }

    public TariffSettings {
        Require.share("--shift-share", shiftShare.most());
        Require.between("--shift-hours", shiftHours, 0, 24);
        Require.share("--leave-share", leaveShare.most());
    }

    /** The middle of every range. */
    public Case middle() {
        return at(0.5, 0.5, 0.5);
    }

    /** Without the answers that these tariffs give no cause for. */
    TariffSettings narrowedTo(Collection<ChargingTariff> tariffs) {
        Range nobody = new Range(0, 0);
        return new TariffSettings(
                costs,
                elasticity,
                tariffs.stream().anyMatch(tariff -> !tariff.bands().isEmpty()) ? shiftShare : nobody,
                shiftHours,
                tariffs.stream().anyMatch(tariff -> tariff.idleFee() != null) ? leaveShare : nobody);
    }

    /** The middle, and then each way to combine the ends of the ranges. */
    List<Case> cases() {
        List<Double> ends = List.of(0.0, 1.0);
        Set<Case> cases = new LinkedHashSet<>(List.of(middle()));
        ends.forEach(price -> ends.forEach(shift -> ends.forEach(leave -> cases.add(at(price, shift, leave)))));
        return List.copyOf(cases);
    }

    private Case at(double price, double shift, double leave) {
        return new Case(
                elasticity.at(price), new TariffResponse(shiftShare.at(shift), shiftHours, leaveShare.at(leave)));
    }
}
