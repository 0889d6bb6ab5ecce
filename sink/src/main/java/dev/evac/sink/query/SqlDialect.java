package dev.evac.sink.query;

import dev.evac.sink.duckdb.Table;

/** The little SQL in which the two databases differ. */
enum SqlDialect {
    DUCKDB(
            "SELECT column_name FROM information_schema.columns WHERE table_schema = 'main' AND table_name = ?",
            "epoch_ms(%s)"),
    /** Its information_schema hides a table that the user may not read, which would then pass for an empty one. */
    POSTGRESQL(
            "SELECT attname FROM pg_attribute WHERE attrelid = to_regclass(?) AND attnum > 0 AND NOT attisdropped",
            "CAST(extract(epoch FROM %s) * 1000 AS BIGINT)");

    private final String columnsOfTable;
    private final String millis;

    SqlDialect(String columnsOfTable, String millis) {
        this.columnsOfTable = columnsOfTable;
        this.millis = millis;
    }

    /** A query with the table's name as its parameter. It has no rows if there is no such table. */
    String columnsOfTable() {
        return columnsOfTable;
    }

    /** Times are fetched as milliseconds, which both drivers give several times faster than their objects. */
    String select(Table.Column column) {
        return column.type() == Table.Type.TIMESTAMPTZ
                ? millis.formatted(column.name()) + " AS " + column.name() + "_millis"
                : column.name();
    }
}
