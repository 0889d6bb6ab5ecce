package dev.evac.cli.cluster;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.fault.BadInputException;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.cluster.ClusterNeeds;
import dev.evac.runtime.cluster.Segments;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.wire.RegistryClient;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac topics}: what an administrator makes ahead, so that evac needs no right to create anything. */
@Command(
        name = "topics",
        description = "Print, create or check the topics, schemas and ACLs that evac needs on a cluster.",
        footer = {
            "  evac topics --replication 3 --principal User:evac",
            "  evac topics --check --client-config client.properties"
        })
public final class TopicsCommand extends Subcommand implements Runnable {

    @Mixin
    private PrefixOption prefix;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Of a job's topics. Default: 6. Live topics have 12.")
    private @Nullable Integer partitions;

    @Option(names = "--principal", paramLabel = "TYPE:NAME", description = "Whom the ACLs are for. Default: User:evac.")
    private String principal = "User:evac";

    @Option(
            names = "--segments",
            paramLabel = "SIZE",
            description =
                    "Print small (the default), medium (50 MiB, for Confluent Cloud) or default (no size, for MSK Serverless).")
    private @Nullable Segments segments;

    @Option(names = "--no-acls", description = "Print no ACLs, for a cluster that has other rights, such as IAM's.")
    private boolean noAcls;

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

        if (create || check) {
            if (segments != null) {
                throw new BadInputException(
                        "--segments is for what is printed. Drop it: --create finds the size that the cluster allows, and --check takes any.");
            }
            apply();
            return;
        }
        AdminScript script = new AdminScript(
                ClusterNeeds.of(prefix.namespace(), partitions, new Cluster(cluster.properties(System.getenv()))),
                principal,
                Objects.requireNonNullElse(segments, Segments.SMALL),
                !noAcls);
        if (json) {
            Json.print(script.document(), out());
        } else {
            script.print(out());
        }
    }

    private void apply() {
        String command = "evac topics " + (create ? "--create" : "--check");
        ClientSettings given = cluster.settings(terminal()::note);
        Cluster kafka = given.requireCluster(command);
        RegistryClient registry = given.requireRegistry(command);
        ClusterNeeds needs = ClusterNeeds.of(prefix.namespace(), partitions, kafka);
        needs.ensure(kafka, registry, check || given.premade());
        out().println(needs.allTopics().size() + " topics on " + kafka + " and "
                + needs.namespace().topics().size() + " schemas at " + registry.address() + " are as evac needs them.");
    }
}
