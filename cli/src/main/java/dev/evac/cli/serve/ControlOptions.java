package dev.evac.cli.serve;

import dev.evac.gateway.roster.ControlSettings;
import dev.evac.model.network.LoadControl;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of load control. */
final class ControlOptions {
    @Option(
            names = "--load-control",
            paramLabel = "off|advise|on",
            description =
                    "Keep sites within their limits: advise publishes each place's limit, on sends it to the charger, and off withdraws it. Default: advise, where there are limits.")
    private @Nullable LoadControl control;

    @Option(
            names = "--lease-seconds",
            paramLabel = "N",
            description = "How long a limit above the fallback lasts unless it is renewed. Default: 300.")
    private int leaseSeconds = ControlSettings.USUAL.leaseSeconds();

    @Option(
            names = "--settle-seconds",
            paramLabel = "N",
            description = "The longest that a charger takes to obey, where the list does not say. Default: 40.")
    private int settleSeconds = ControlSettings.USUAL.settleSeconds();

    ControlSettings settings() {
        return new ControlSettings(control, leaseSeconds, settleSeconds);
    }
}
