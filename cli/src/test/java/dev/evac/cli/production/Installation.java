package dev.evac.cli.production;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** The archive, unpacked into a path with a space, and run by a user who is not root and cannot write to it. */
final class Installation implements AutoCloseable {
    static final Path ROOT = Path.of(System.getProperty("evac.root"));
    static final String VERSION = System.getProperty("evac.version");

    final Path work = Files.createTempDirectory("evac work");
    final Path home = work.resolve("opt dir/evac-" + VERSION);

    Installation() throws Exception {
        Files.setPosixFilePermissions(work, PosixFilePermissions.fromString("rwxrwxrwx"));
        Path archive = ROOT.resolve("cli/target/evac-" + VERSION + ".tar.gz");
        tool(
                "tar",
                "-xzf",
                archive.toString(),
                "-C",
                Files.createDirectory(home.getParent()).toString());
    }

    Program start(Map<String, String> environment, String... arguments) throws IOException {
        Map<String, String> all = new HashMap<>(Map.of(
                "JAVA_HOME", System.getProperty("java.home"),
                "EVAC_JAVA_OPTS", "-XX:TieredStopAtLevel=1",
                "EVAC_CONNECT_JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
        all.putAll(environment);
        Stream<String> command =
                Stream.concat(Stream.of(home.resolve("bin/evac").toString()), Stream.of(arguments));
        return new Program(Program.as("nobody", "nogroup", command), all, work);
    }

    String run(String... arguments) throws Exception {
        return start(Map.of(), arguments).output();
    }

    /** The output of some other program. */
    String tool(String... command) throws Exception {
        return new Program(List.of(command), Map.of(), work).output();
    }

    @Override
    public void close() throws IOException {
        Utils.delete(work.toFile());
    }
}
