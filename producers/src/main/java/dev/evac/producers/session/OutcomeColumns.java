package dev.evac.producers.session;

import dev.evac.model.time.Times;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.ExportedRun;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.table.InputRow;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What evac's own table of outcomes says of a row, beyond what any log does. */
final class OutcomeColumns {
    /** The reasons for a guess that leave a bill's start and end as they were reported. */
    private static final Set<String> WITH_TRUE_STAY = Set.of("no_final_reading", "no_transaction_id");

    private final ExportedRun run;
    private final @Nullable Column result;
    private final @Nullable NumberColumn waitSeconds;
    private final @Nullable Column inferred;
    private final @Nullable Column inferredBecause;
    private final @Nullable Column tariff;

    private OutcomeColumns(Columns columns, ExportedRun run) {
        this.run = run;
        result = columns.withKey("result");
        Column wait = columns.withKey("waitseconds");
        waitSeconds = wait == null ? null : NumberColumn.of(columns, wait, NumberColumn.Size.SMALL);
        inferred = columns.withKey("inferred");
        inferredBecause = columns.withKey("inferredbecause");
        tariff = columns.withKey("tariff");
    }

    /** Null for anyone else's table. */
    static @Nullable OutcomeColumns find(Columns columns, Notes notes) {
        ExportedRun run = ExportedRun.find(columns, "trynumber", notes);
        return run == null ? null : new OutcomeColumns(columns, run);
    }

    /** Null for a session of the run that is read. */
    @Nullable
    SkipReason whyNoSession(InputRow row) {
        if (!run.has(row)) {
            return SkipReason.OTHER_RUN;
        }
        return result == null || result.in(row).equalsIgnoreCase("served") ? null : SkipReason.NOT_SERVED;
    }

    /** A driver who queued took a place only after this. */
    long waitMillis(InputRow row) {
        return waitSeconds == null ? 0 : Math.round(waitSeconds.in(row) * Times.SECOND);
    }

    /** A row with no reason is from a release that guessed only starts and ends. */
    boolean hasGuessedStay(InputRow row) {
        return Column.text(inferred, row).equalsIgnoreCase("true")
                && !WITH_TRUE_STAY.contains(Column.text(inferredBecause, row));
    }

    boolean hasTariff(InputRow row) {
        return !Column.text(tariff, row).isEmpty();
    }
}
