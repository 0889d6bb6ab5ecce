package dev.evac.cli.production;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A PostgreSQL cluster of its own, from the installed programs, with the database and roles that evac ships. */
public final class LocalPostgres implements AutoCloseable {
    public static final String OWNERS_PASSWORD = Services.PASSWORDS.get("EVAC_JDBC_PASSWORD");

    private final Path work;
    private final Path programs;
    private final String data;
    private final int port = Program.freePort();

    /** Every user must be able to write to {@code work}. */
    public LocalPostgres(Path work, Path roles) throws Exception {
        this.work = work;
        data = work.resolve("postgres").toString();
        programs = Path.of(new Program(List.of("pg_config", "--bindir"), Map.of(), work)
                .output()
                .strip());
        run(
                "initdb",
                "-D",
                data,
                "-U",
                "postgres",
                "--no-sync",
                "--locale=C",
                "--auth-local=trust",
                "--auth-host=scram-sha-256");
        Files.writeString(
                Path.of(data, "postgresql.auto.conf"),
                "listen_addresses = '127.0.0.1'\nport = " + port + "\nunix_socket_directories = '\"" + work + "\"'\n"
                        + "timezone = 'Asia/Kathmandu'\nfsync = off\n");
        start();
        Path readable = Files.writeString(work.resolve("roles.sql"), Files.readString(roles));
        run("psql", "-h", work.toString(), "-p", Integer.toString(port), "-U", "postgres", "-f", readable.toString());
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/evac";
    }

    /** Stops it without warning its clients, and brings it back. */
    public void crash() throws Exception {
        close();
        start();
    }

    @Override
    public void close() throws Exception {
        run("pg_ctl", "-D", data, "-m", "immediate", "stop");
    }

    private void start() throws Exception {
        run("pg_ctl", "-D", data, "-l", data + "/server.log", "-t", "180", "start");
    }

    private void run(String program, String... arguments) throws Exception {
        Stream<String> command =
                Stream.concat(Stream.of(programs.resolve(program).toString()), Stream.of(arguments));
        new Program(Program.as("postgres", "postgres", command), Services.PASSWORDS, work).output();
    }
}
