package dev.evac.gateway.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.RunningSession;
import dev.evac.model.row.StationStatus;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the newest session that a charger has had with an id: among those that run, or else among the bills. */
public final class SessionLookup {
    private final Collection<StationStatus> statuses;
    private volatile @Nullable BillArchive archive;

    /** {@code statuses} is a view that follows the zones. */
    public SessionLookup(Collection<StationStatus> statuses) {
        this.statuses = statuses;
    }

    public void attach(BillArchive newArchive) {
        archive = newArchive;
    }

    public CompletableFuture<Optional<ObjectNode>> find(String charger, String session) {
        BillArchive bills = archive;
        if (bills == null) {
            return CompletableFuture.failedFuture(new RunFailedException("The gateway has not reached Kafka yet."));
        }
        // In this order, a session that ends meanwhile is in one or both.
        Optional<Map.Entry<String, RunningSession>> running = running(charger, session);
        return bills.find(charger, session).thenApply(found -> {
            Optional<Outcome> bill = newest(found, charger, session);
            long billedStart = bill.map(Outcome::arrivedAt).orElse(Long.MIN_VALUE);
            return running.filter(open -> open.getValue().arrivedAt() > billedStart)
                    .map(open -> SessionJson.running(open.getKey(), open.getValue()))
                    .or(() -> bill.map(SessionJson::finished));
        });
    }

    /** With its station, which need not be the one that lists the charger by now. */
    private Optional<Map.Entry<String, RunningSession>> running(String charger, String session) {
        return statuses.stream()
                .flatMap(status -> status.sessions().stream()
                        .filter(open ->
                                open.charger().equals(charger) && open.session().equals(session))
                        .map(open -> Map.entry(status.station(), open)))
                .max(Comparator.comparingLong(open -> open.getValue().arrivedAt()));
    }

    /** A correction can move a start, so each session's highest revision is found first. */
    private static Optional<Outcome> newest(List<Outcome> bills, String charger, String session) {
        return bills.stream()
                .filter(bill -> charger.equals(bill.charger()) && session.equals(bill.session()))
                .collect(Collectors.toMap(
                        bill -> List.of(bill.zone(), bill.driver()),
                        bill -> bill,
                        BinaryOperator.maxBy(
                                Comparator.comparingInt(Outcome::revision).thenComparingLong(Outcome::arrivedAt))))
                .values()
                .stream()
                .max(Comparator.comparingLong(Outcome::arrivedAt));
    }
}
