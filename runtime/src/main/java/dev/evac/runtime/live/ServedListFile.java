package dev.evac.runtime.live;

import dev.evac.model.fault.RunFailedException;
import dev.evac.producers.survey.ServedList;
import dev.evac.producers.survey.StationInForce;
import java.time.Clock;
import java.util.List;
import java.util.function.Consumer;

/** Keeps the {@link ServedList} in the data folder. Only studies read it, so a service goes on without it. */
record ServedListFile(DataFolder data, Clock clock, Consumer<String> warnings) {
    void write(List<StationInForce> stations) {
        try {
            String before = data.read(ServedList.FILE);
            String text = ServedList.text(stations, before, clock.millis());
            if (!text.equals(before)) {
                data.write(ServedList.FILE, text);
            }
        } catch (RunFailedException e) {
            warnings.accept(
                    e.getMessage()
                            + " Until it is written, a study of the folder needs --stations. evac tries again within the hour.");
        }
    }
}
