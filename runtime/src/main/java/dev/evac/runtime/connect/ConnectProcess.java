package dev.evac.runtime.connect;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.model.fault.RunFailedException;
import dev.evac.runtime.job.Jdk;
import dev.evac.runtime.log.ConsoleLog;
import dev.evac.sink.query.DatabaseLogin;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The worker's JVM. It reads its settings from its standard input, and stops when that is closed. */
final class ConnectProcess implements AutoCloseable {

    private static final String JAR = "evac-connect.jar";
    private static final String MAIN = "dev.evac.connect.WorkerMain";

    /** The jars of EVAC_CLASSPATH, which the launcher has checked. */
    private static final String PLUGINS = "evac.plugins";

    private final Process process;

    private ConnectProcess(Process process) {
        this.process = process;
    }

    /** The worker's jar: beside evac's own in the archive, or in its module's folder in a checkout. */
    static Path findJar(Class<?> launcher) {
        Path beside;
        try {
            beside = Path.of(launcher.getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .resolve("..")
                    .normalize();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
        return Stream.of(beside.resolve("connect"), beside.resolve("../../sink/connect/target"))
                .map(folder -> folder.resolve(JAR).normalize())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> new RunFailedException(
                                "The Connect worker has not been built. Run `mvn package -DskipTests` at the root of the checkout."));
    }

    static ConnectProcess start(Path jar, ConsoleLog.Format log, String password, JsonNode settings) {
        List<String> command = new ArrayList<>(
                List.of(Jdk.program("java"), "-Xmx1g", "-XX:+ExitOnOutOfMemoryError", "-Devac.log=" + log.name()));
        Arrays.stream(System.getenv().getOrDefault("EVAC_CONNECT_JAVA_OPTS", "").split("\\s+"))
                .filter(option -> !option.isEmpty())
                .forEach(command::add);
        String plugins = System.getProperty(PLUGINS, "");
        command.addAll(
                plugins.isEmpty()
                        ? List.of("-jar", jar.toString())
                        : List.of(
                                "--enable-native-access=ALL-UNNAMED", "-cp", jar + File.pathSeparator + plugins, MAIN));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put(DatabaseLogin.PASSWORD_VARIABLE, password);
        try {
            Process process = builder.start();
            OutputStream input = process.getOutputStream();
            input.write((settings + "\n").getBytes(StandardCharsets.UTF_8));
            input.flush();
            return new ConnectProcess(process);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot start the Connect worker (" + e.getMessage() + "). Check EVAC_CONNECT_JAVA_OPTS.", e);
        }
    }

    boolean isAlive() {
        return process.isAlive();
    }

    int exitCode() {
        return process.exitValue();
    }

    /** Waits for the worker, which limits the time that its own stop may take. */
    @Override
    public void close() throws IOException, InterruptedException {
        process.getOutputStream().close();
        process.waitFor();
    }
}
