package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.link.RowCache;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.row.SupplyStatus.PlacePower;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SupplyMetersTest {
    private static final long VALID_UNTIL = 60_000;

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final RowCache cache = new RowCache(Clock.systemUTC(), registry);
    private final AtomicLong now = new AtomicLong(VALID_UNTIL);
    private final SupplyMeters meters = new SupplyMeters(registry, cache.power(), now::get);

    @Test
    void aSupplysFiguresAreThoseOfItsStatus() {
        take(40.0, 63.0, false);

        assertThat(series())
                .containsExactlyInAnyOrder(
                        "load_kw 44.0",
                        "limit_kw 40.0",
                        "load_amps 70.0",
                        "limit_amps 63.0",
                        "counted_kw 50.0",
                        "over 1.0",
                        "over_seconds_total 12.0",
                        "exhausted 1.0",
                        "alerts 1.0",
                        "stale 0.0");
    }

    @Test
    void aStatusThatIsNotRenewedGoesStale() {
        take(40.0, 63.0, false);

        now.incrementAndGet();

        assertThat(series()).contains("stale 1.0");
    }

    @Test
    void aLimitThatIsLiftedHasNoSeriesAndALimitOfZeroHas() {
        take(40.0, 63.0, false);

        take(0.0, null, false);

        assertThat(series()).filteredOn(line -> line.startsWith("limit")).containsExactly("limit_kw 0.0");
    }

    @Test
    void aRetiredSupplyHasNoSeries() {
        take(40.0, 63.0, false);

        take(40.0, 63.0, true);

        assertThat(series()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sink/grafana/dashboards/power.json", "sink/prometheus/alerts.yml"})
    void everyMetricOfASupplyThatIsAskedForIsGiven(String file) throws IOException {
        take(40.0, 63.0, false);

        String text = Files.readString(Path.of(System.getProperty("evac.root"), file));

        assertThat(Pattern.compile("evac_supply_\\w+").matcher(text).results().map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(name -> assertThat(registry.scrape()).contains("# TYPE " + name + " "));
    }

    private void take(Double limitKw, Double limitAmps, boolean retired) {
        List<PlacePower> places = List.of(
                new PlacePower("c1", 1, "s", true, 11.0, 22.0, 22, "overdraws"),
                new PlacePower("c2", 1, "s", true, 22.0, 22.0, 22, null));
        cache.take(new SupplyStatus(
                "live",
                "connection depot",
                SupplyLevel.CONNECTION,
                "depot",
                null,
                0,
                VALID_UNTIL,
                retired,
                LoadControl.ON,
                limitKw,
                limitAmps,
                44,
                70,
                true,
                0,
                50,
                0,
                0L,
                12,
                true,
                List.of(),
                List.of(),
                places));
        meters.refresh();
    }

    private List<String> series() {
        return registry.scrape()
                .lines()
                .filter(line -> line.startsWith("evac_supply_"))
                .map(line -> line.replace("evac_supply_", "").replace("{level=\"connection\",name=\"depot\"}", ""))
                .toList();
    }
}
