package dev.evac.cli.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Text;
import java.util.List;

/** The values that repeated rounds gave. */
record Samples(List<Double> values) {
    Samples {
        values = values.stream().sorted().toList();
    }

    double median() {
        return (values.get((values.size() - 1) / 2) + values.get(values.size() / 2)) / 2;
    }

    double least() {
        return values.get(0);
    }

    double most() {
        return values.get(values.size() - 1);
    }

    void putIn(ObjectNode node) {
        node.put("median", median()).put("least", least()).put("most", most());
    }

    String spread(int decimals) {
        return Text.fixed(median(), decimals) + " (" + Text.fixed(least(), decimals) + " to "
                + Text.fixed(most(), decimals) + ")";
    }
}
