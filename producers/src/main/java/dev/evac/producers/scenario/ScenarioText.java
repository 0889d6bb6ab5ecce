package dev.evac.producers.scenario;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.Require;
import dev.evac.producers.toml.Section;
import dev.evac.producers.toml.TomlKind;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.tomlj.MutableTomlArray;
import org.tomlj.MutableTomlTable;
import org.tomlj.TomlParseResult;

/**
 * A scenario file's text.
 *
 * @param file what errors call it
 */
public record ScenarioText(String file, String text) {
    private static final TomlKind KIND = new TomlKind(
            "scenario",
            "paper.toml",
            "For that many stations, pass a list with --stations.",
            "For a session log, use evac replay; for a station list, --stations.");

    /** The paper's network, which is built in. */
    public static ScenarioText paper() {
        return new ScenarioText(KIND.example(), KIND.exampleText());
    }

    public static ScenarioText read(Path file) {
        return new ScenarioText(file.toString(), KIND.read(file));
    }

    /**
     * The same file with its comments, and with some stations' keys set.
     *
     * @param values whole numbers as longs, by station id and then key
     * @param remark what is added to the scenario's name
     */
    public ScenarioText withStationValues(Map<String, Map<String, Number>> values, String remark) {
        TomlParseResult root = KIND.parse(file, text);
        MutableTomlArray stations = requireNonNull(root.getArray("station"));
        for (int i = 0; i < stations.size(); i++) {
            MutableTomlTable station = stations.getTable(i);
            values.getOrDefault(String.valueOf(station.get("id")), Map.of()).forEach(station::set);
        }
        String name = Objects.requireNonNullElse(root.get("name"), "Scenario") + ", " + remark;
        if (name.length() <= Require.MAX_TEXT) {
            root.set("name", name);
        }
        return new ScenarioText(file, root.toToml());
    }

    Section root() {
        return KIND.root(file, text);
    }
}
