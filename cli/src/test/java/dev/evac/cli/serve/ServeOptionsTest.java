package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Evac;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeOptionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--host 0.0.0.0 | Pass --tokens",
                "--pricing yes | pricing must be on or off",
                "--policy best | policy must be one of",
                "--set lock=5 | lock is no setting",
                "--roles gateway | Pass --bootstrap-servers",
                "--sync --bootstrap-servers 127.0.0.1:1 | is for the embedded broker",
                "--tls-cert cert.pem | Pass both",
                "--tokens no-such-file | no-such-file cannot be read",
                "--ocpp-upstream http://127.0.0.1/ocpp | must be like wss://",
                "--ocpp-upstream ws://127.0.0.1/ocpp --ocpp-display | evac sends no calls",
                "--history no-such-log.csv | no-such-log.csv does not exist",
                "--date-order dmy | Add --history",
                "--demo | Drop --stations"
            })
    void aBadOptionIsRefusedBeforeAnythingStarts(String options, String message) {
        Evac evac = Evac.run("serve --stations", Evac.STATIONS, "--data", folder.resolve("data"), options);

        assertThat(evac.exit()).isEqualTo(2);
        assertThat(evac.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }
}
