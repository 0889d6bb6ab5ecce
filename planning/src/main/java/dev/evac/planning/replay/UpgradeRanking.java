package dev.evac.planning.replay;

import dev.evac.model.fault.Require;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.upgrade.Gain;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.compare.Seeds;
import dev.evac.planning.compare.Variant;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import java.util.List;

/**
 * What each upgrade alone would gain on today's network, over the recent period.
 *
 * @param demand the study's, in words
 * @param gains the largest first; empty if no station turns a driver away
 */
public record UpgradeRanking(Study study, String demand, List<Gain> gains) {
    /**
     * What is tried.
     *
     * @param batteryKwh the battery to try where the grid is the limit
     * @param stations how many of those that block most are tried
     */
    public record Settings(
            LogSettings log,
            DriverChanges drivers,
            String policy,
            double batteryKwh,
            int stations,
            long seed,
            int seedCount) {
        public Settings {
            Require.positive("--battery-kwh", batteryKwh, 1e6);
            Require.between("--top", stations, 1, 1e6);
            Seeds.check(seedCount);
            policy = Policies.parse(policy);
        }
    }

    /** At twice today's traffic, unless the settings give a demand. */
    public static UpgradeRanking run(Today today, Settings settings, Runner runner) {
        Survey survey = today.survey();
        Study study = settings.drivers()
                .orPatience(today.patienceMinutes())
                .applyTo(settings.log().study(survey, LogSettings.USUAL_DEMAND))
                .withPolicy(settings.policy());
        Comparison baseline =
                Comparison.run(List.of(new Variant(settings.policy(), "", study)), List.of(settings.seed()), runner);
        List<Gain> gains = Upgrades.rank(
                survey,
                baseline.entries().get(0),
                settings.stations(),
                settings.batteryKwh(),
                Seeds.from(settings.seed(), settings.seedCount()),
                runner);
        return new UpgradeRanking(study, settings.log().describeRecentDemand(LogSettings.USUAL_DEMAND), gains);
    }
}
