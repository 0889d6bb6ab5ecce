package dev.evac.gateway.kafka;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;

/** Gives all of a group's partitions to one member, since a station's rows are in several. The others stand by. */
public final class SingleReaderAssignor implements ConsumerPartitionAssignor {
    @Override
    public String name() {
        return "evac-single-reader";
    }

    @Override
    public GroupAssignment assign(Cluster metadata, GroupSubscription group) {
        Map<String, Subscription> members = group.groupSubscription();
        Map<String, Assignment> assignments = new HashMap<>();
        members.keySet().forEach(member -> assignments.put(member, new Assignment(List.of())));
        String reader = Collections.min(members.keySet());
        assignments.put(
                reader,
                new Assignment(requireNonNull(members.get(reader)).topics().stream()
                        .flatMap(topic -> metadata.partitionsForTopic(topic).stream())
                        .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                        .toList()));
        return new GroupAssignment(assignments);
    }
}
