package dev.evac.model.network;

import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * The line that several connections hang on (the paper's S_max).
 *
 * @param limitKw null for none
 */
public record Feeder(String id, @Nullable Double limitKw) {
    public Feeder {
        Require.text("feeder", id);
        if (limitKw != null) {
            Require.between("feeder_kw", limitKw, 0, GridConnection.MOST_KW);
        }
    }
}
