package dev.evac.planning.compare;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.fault.Require;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Changes to what a study assumes of drivers. Whatever is null or false stays as the study has it. */
public record DriverChanges(
        @Nullable Double informedShare,
        @Nullable Double patienceMinutes,
        boolean triesNeighbour,
        @Nullable Double elasticity,
        @Nullable Double longestStayHours,
        @Nullable Double carKw,
        boolean pricesShown) {
    public DriverChanges(
            @Nullable Double informedShare,
            @Nullable Double patienceMinutes,
            boolean triesNeighbour,
            @Nullable Double elasticity,
            @Nullable Double longestStayHours) {
        this(informedShare, patienceMinutes, triesNeighbour, elasticity, longestStayHours, null, false);
    }

    public static final DriverChanges NONE = new DriverChanges(null, null, false, null, null);

    public Study applyTo(Study study) {
        Behaviour usual = study.behaviour();
        Retries retries = usual.retries();
        return study.withBehaviour(new Behaviour(
                informedShare == null ? usual.informedShare() : Require.share("--informed", informedShare),
                new Retries(
                        retries.chance(),
                        retries.meanWaitMinutes(),
                        retries.mostTries(),
                        triesNeighbour || retries.triesNeighbour()),
                patienceMinutes == null
                        ? usual.patienceMinutes()
                        : Require.between("--patience", patienceMinutes, 0, 1440),
                elasticity == null ? usual.elasticity() : Require.between("--elasticity", elasticity, 0, 10),
                longestStayHours == null
                        ? usual.longestStayHours()
                        : Double.valueOf(Require.between("--max-stay", longestStayHours, 0.01, 1e4)),
                usual.signals(),
                carKw == null ? usual.carKw() : Require.between("--car-kw", carKw, 1, RecordedCharge.MOST_KW),
                pricesShown || usual.pricesShown(),
                usual.tariffResponse()));
    }

    /** With this patience, unless one is given. */
    public DriverChanges orPatience(double minutes) {
        return new DriverChanges(
                informedShare,
                Objects.requireNonNullElse(patienceMinutes, minutes),
                triesNeighbour,
                elasticity,
                longestStayHours,
                carKw,
                pricesShown);
    }
}
