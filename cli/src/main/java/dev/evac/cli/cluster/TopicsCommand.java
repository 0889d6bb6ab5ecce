package dev.evac.cli.cluster;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac topics}: what an administrator makes ahead, so that evac needs no right to create anything. */
@Command(
        name = "topics",
        description = "Print, create or check the topics, schemas and ACLs that evac needs on a cluster.")
public final class TopicsCommand implements Runnable {
    private static final int JOB_PARTITIONS = 6;
    private static final int MAX_PARTITIONS = 256;

    @Spec
    private CommandSpec spec;

    @Mixin
    private PrefixOption prefix;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Of a job's topics. Default: 6. Live topics have 12.")
    private @Nullable Integer partitions;

    @Option(names = "--principal", paramLabel = "TYPE:NAME", description = "Whom the ACLs are for. Default: User:evac.")
    private String principal = "User:evac";

    @Option(names = "--json", description = "Print one JSON document instead of a shell script.")
    private boolean json;

    @Option(names = "--create", description = "Create the topics and register the schemas, but not the ACLs.")
    private boolean create;

    @Option(names = "--check", description = "Fail unless the topics and schemas are there, with the right settings.")
    private boolean check;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public void run() {
        if (Stream.of(json, create, check).filter(chosen -> chosen).count() > 1) {
            throw new BadInputException("--json, --create and --check exclude each other. Pass one of them.");
        }
        if (!principal.matches("\\w+:\\P{Cntrl}+")) {
            throw new BadInputException("--principal " + principal + " has no type. Write it as User:NAME.");
        }
        PrintWriter out = spec.commandLine().getOut();
        if (create || check) {
            apply(out);
            return;
        }
        AdminScript script = new AdminScript(needs(new Cluster(cluster.properties(System.getenv()))), principal);
        if (json) {
            Json.print(script.document(), out);
        } else {
            script.print(out);
        }
    }

    private void apply(PrintWriter out) {
        String command = "evac topics " + (create ? "--create" : "--check");
        ClientSettings given = cluster.settings(
                warning -> Text.note(warning, spec.commandLine().getErr()));
        Cluster kafka = given.requireCluster(command);
        RegistryClient registry = given.requireRegistry(command);
        ClientSettings clients = new ClientSettings(given.properties(), check || given.premade());
        Needs needs = needs(kafka);
        registry.check();
        try (Admin admin = FirstContact.connect(kafka)) {
            TopicAdmin topics = new TopicAdmin(admin, kafka);
            if (clients.premade() && topics.names().containsAll(namesOf(needs.engineTopics()))) {
                topics.requirePresent(
                        namesOf(needs.connectTopics()),
                        "The others are there, and only `evac connect --premade` needs these made ahead.");
            }
            topics.ensure(needs.allTopics(), clients.premade());
        }
        clients.format(registry, needs.namespace(), Duration.ZERO);
        out.println(needs.allTopics().size() + " topics on " + kafka + " and "
                + needs.namespace().topics().size() + " schemas at " + registry.address() + " are as evac needs them.");
    }

    private static List<String> namesOf(List<NewTopic> topics) {
        return topics.stream().map(NewTopic::name).toList();
    }

    private Needs needs(Cluster kafka) {
        Namespace namespace = prefix.namespace();
        if (!namespace.isLive()) {
            int count = partitions == null
                    ? JOB_PARTITIONS
                    : (int) Require.between("--partitions", partitions, 1, MAX_PARTITIONS);
            return new Needs(namespace, count, kafka.replication());
        }
        if (partitions != null && partitions != Namespace.LIVE_PARTITIONS) {
            throw new BadInputException("--partitions " + partitions + " cannot be had: live topics have "
                    + Namespace.LIVE_PARTITIONS + " for life. Drop it, or name a job's --prefix.");
        }
        return new Needs(namespace, Namespace.LIVE_PARTITIONS, kafka.replication());
    }
}
