package dev.evac.cli.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Namespace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds today's code to the releases that have tariffs. */
class ReleasedTariffTest {
    static Stream<Release> releases() throws IOException {
        return Release.all().stream().filter(Release::hasPower);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("releases")
    void aSessionThatWasOpenUnderATariffPaysItsFee(Release release) throws IOException {
        String zone = release.facts().path("zone").asText();
        List<Row> rows = new ArrayList<>();
        ZoneEngine engine = ZoneEngine.restore(
                Namespace.LIVE_RUN,
                zone,
                new EncodedStore(Namespace.LIVE_RUN, zone).load(release.file(Release.POWER_STATE)),
                rows::add);

        engine.apply(
                release.facts().path("stopped_at").asLong() + 9 * Times.MINUTE,
                new Event.SessionEnd(new Envelope(null, false, "hub", "H1", null, null), "open", 10.0, null));

        assertThat(rows)
                .filteredOn(Outcome.class::isInstance)
                .map(Outcome.class::cast)
                .extracting(Outcome::tariff, bill -> Math.round(100 * (bill.total() - bill.paid())))
                .containsExactly(tuple("rapid", 35L));
    }
}
