package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;
import org.testcontainers.utility.MountableFile;

/** The images that docker-compose.yml pins, on this machine's Docker. */
final class ContainerServices implements Services {
    private static final int REGISTRY_PORT = 8081;

    private final Network network = Network.newNetwork();
    private final KafkaContainer kafka =
            new KafkaContainer(image("apache/kafka")).withNetwork(network).withListener("kafka:19092");
    private final GenericContainer<?> registry = new GenericContainer<>(image("confluentinc/cp-schema-registry"))
            .withNetwork(network)
            .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
            .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://kafka:19092")
            .withExposedPorts(REGISTRY_PORT)
            .waitingFor(Wait.forHttp("/subjects"));
    private final PostgreSQLContainer postgres = new PostgreSQLContainer(image("postgres")).withEnv(PASSWORDS);

    /** Fixed, because Docker would choose another at a restart. */
    private final int port = Program.freePort();

    ContainerServices(Path roles) throws IOException {
        PortBinding binding = new PortBinding(
                Ports.Binding.bindIpAndPort("127.0.0.1", port), ExposedPort.tcp(PostgreSQLContainer.POSTGRESQL_PORT));
        postgres.withCopyFileToContainer(MountableFile.forHostPath(roles), "/docker-entrypoint-initdb.d/roles.sql")
                .withCreateContainerCmdModifier(create -> create.getHostConfig().withPortBindings(binding));
        kafka.start();
        registry.start();
        postgres.start();
    }

    @Override
    public String bootstrapServers() {
        return kafka.getBootstrapServers();
    }

    @Override
    public String registryUrl() {
        return "http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT);
    }

    @Override
    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/evac";
    }

    @Override
    public void crashPostgres() throws Exception {
        postgres.getDockerClient()
                .restartContainerCmd(postgres.getContainerId())
                .withTimeout(0)
                .exec();
        Program.waitFor(
                "PostgreSQL", () -> postgres.execInContainer("pg_isready").getExitCode() == 0);
    }

    @Override
    public void close() {
        Stream.of(postgres, registry, kafka).forEach(container -> container.stop());
        network.close();
    }

    private static String image(String name) throws IOException {
        Matcher line = Pattern.compile("image: (" + Pattern.quote(name) + ":\\S+)")
                .matcher(Files.readString(Installation.ROOT.resolve("docker-compose.yml")));
        assertThat(line.find()).as("docker-compose.yml names the image " + name).isTrue();
        return line.group(1);
    }
}
