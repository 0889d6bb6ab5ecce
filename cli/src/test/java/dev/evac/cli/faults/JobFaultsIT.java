package dev.evac.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.Main;
import dev.evac.model.digest.Digest;
import dev.evac.runtime.faults.Await;
import dev.evac.runtime.faults.Brokers;
import dev.evac.runtime.faults.Child;
import dev.evac.schemas.topic.Namespace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What befalls {@code evac simulate} itself, whose sender, worker and sink are one process. */
@Tag("full")
class JobFaultsIT {
    private static final String[] JOB = {"simulate", "--policy=myopic", "--rate=54", "--hours=3000", "--json"};

    @TempDir
    private Path folder;

    @Test
    void aFullDiskFailsAJobClearlyAndKeepsItsEarlierResults() throws Exception {
        Path out = Files.createDirectory(folder.resolve("out"));
        Path results = Files.writeString(out.resolve("results.duckdb"), "earlier results");

        try (Child job = job("--engine=direct", "--out=" + out)) {
            job.start();
            Await.until("the draft", () -> hasDraft(out));
            job.limitFilesTo(Fault.BYTES_LEFT);

            assertThat(job.exitCode()).as(job::output).isEqualTo(1);
            assertThat(job.output()).contains("Cannot write " + out, "Check that its disk has room");
            assertThat(hasDraft(out)).isFalse();
            assertThat(results).hasContent("earlier results");

            job.start();
            assertThat(job.exitCode()).as(job::output).isZero();
            assertThat(job.output()).contains(storedDigest(results));
        }
    }

    @Test
    void aJobOutlivesTheKillOfItsBroker() throws Exception {
        Path out = folder.resolve("out");
        try (Brokers brokers = new Brokers(folder, 1);
                Admin admin = Admin.create(brokers.cluster().clientConfig());
                Child job = job("--bootstrap-servers=" + brokers.cluster(), "--prefix=job", "--out=" + out)) {
            Await.until(
                    "the broker", () -> !admin.describeCluster().nodes().get().isEmpty());
            job.start();
            Await.count("committed events", 1, () -> Rig.committed(admin, new Namespace("job")));
            brokers.nodes().get(0).kill();
            job.requireAlive();
            brokers.nodes().get(0).start();

            assertThat(job.exitCode()).as(job::output).isZero();
        }

        try (Child direct = job("--engine=direct", "--summary-only")) {
            direct.start();
            assertThat(direct.exitCode()).isZero();
            assertThat(direct.output()).contains(storedDigest(out.resolve("results.duckdb")));
        }
    }

    private Child job(String... more) {
        return new Child(
                folder.resolve("job.log"),
                Main.class.getName(),
                Stream.concat(Stream.of(JOB), Stream.of(more)).toArray(String[]::new));
    }

    private static boolean hasDraft(Path out) throws IOException {
        try (Stream<Path> files = Files.list(out)) {
            return files.anyMatch(file -> Files.exists(file.resolve("draft.duckdb")));
        }
    }

    private static String storedDigest(Path file) throws Exception {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:" + file)) {
            Digest digest = new Digest();
            StoredRows.read(database, digest::add);
            return digest.toString();
        }
    }
}
