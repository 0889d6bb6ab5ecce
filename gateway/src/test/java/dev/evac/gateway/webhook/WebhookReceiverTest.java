package dev.evac.gateway.webhook;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.evac.model.fault.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookReceiverTest {
    private static final String SECRET = "whsec_" + "hush".repeat(8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            office https://example.test/hush SECRET | write a name, what to send
            SECRET prices https://example.test/ SECRET | the name must be
            first prices https://example.test/ SECRET | an earlier line has this name
            office hush https://example.test/ SECRET | from prices, limits and sessions
            office prices ftp://example.test/hush SECRET | the URL must be
            office prices https://user:hush^@example.test/ SECRET | the URL must be
            office prices https:///hush SECRET | the URL must be
            office prices https://example.test/ whsec_hush | 24 to 64 bytes
            office prices https://example.test/ SECRET hush | 24 to 64 bytes
            """)
    void aBadLineIsNamedAndNeverQuoted(String line, String remedy) throws IOException {
        Path file = Files.writeString(
                folder.resolve("webhooks"),
                ("first limits https://example.test/ SECRET\n" + line).replace("SECRET", SECRET));

        assertThatThrownBy(() -> WebhookReceiver.read(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("webhooks line 2", remedy)
                .hasMessageNotContaining("hush");
    }
}
