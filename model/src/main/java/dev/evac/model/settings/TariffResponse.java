package dev.evac.model.settings;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.Require;

/**
 * How simulated drivers answer a new tariff, other than by giving up. These are assumptions: no log shows them.
 *
 * @param shiftShare the share who would come later for a clearly smaller bill
 * @param shiftHours how much later at most
 * @param leaveShare the share who leave rather than pay an idle fee
 */
@Internal
public record TariffResponse(double shiftShare, double shiftHours, double leaveShare) {
    public static final TariffResponse NONE = new TariffResponse(0, 0, 0);

    public TariffResponse {
        Require.share("shift_share", shiftShare);
        Require.between("shift_hours", shiftHours, 0, 24);
        Require.share("leave_share", leaveShare);
    }
}
