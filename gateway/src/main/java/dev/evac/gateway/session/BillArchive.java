package dev.evac.gateway.session;

import dev.evac.model.row.Outcome;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Where the bills of finished sessions are kept. */
public interface BillArchive {
    /** The outcomes and corrections of the sessions with this id, as committed by now, in any order. Others may be among them. */
    CompletableFuture<List<Outcome>> find(String charger, String session);
}
