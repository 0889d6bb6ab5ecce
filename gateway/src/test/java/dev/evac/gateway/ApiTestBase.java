package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.net.http.HttpResponse;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a running gateway, and holds its answers to the OpenAPI document. */
abstract class ApiTestBase extends GatewayTestBase {
    JsonNode document;

    @BeforeEach
    void start() {
        document = GatewayFixture.parse(
                fixture.start().send("GET", "/openapi.json", "").body());
    }

    JsonNode expect(int status, String method, String path, String body, String... headers) {
        HttpResponse<String> answer = fixture.send(method, path, body, headers);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        return described(
                status,
                method,
                path,
                answer.headers().firstValue("Content-Type").orElseThrow(),
                answer.body());
    }

    JsonNode described(int status, String method, String path, String type, String body) {
        JsonNode response = document.path("paths")
                .path(path.replaceAll("\\?.*", "").replaceAll("(quotes|stations)/[^/]+", "$1/{id}"))
                .path(method.toLowerCase(Locale.ROOT))
                .at("/responses/" + status);
        if (response.has("$ref")) {
            response = document.at(response.path("$ref").asText().substring(1));
        }
        ObjectNode schema = (ObjectNode)
                response.path("content").path(type).required("schema").deepCopy();
        schema.set("components", document.path("components"));
        JsonNode parsed = GatewayFixture.parse(body);
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(schema)
                        .validate(parsed))
                .isEmpty();
        return parsed;
    }
}
