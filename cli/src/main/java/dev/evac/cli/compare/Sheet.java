package dev.evac.cli.compare;

import dev.evac.cli.output.TextTable;
import dev.evac.sink.report.Page;
import java.io.PrintWriter;
import java.util.List;

/** A table as text, for the terminal and the report alike. The first {@code wordColumns} hold words. */
public record Sheet(int wordColumns, List<String> headings, List<List<String>> rows) {
    public void print(PrintWriter out) {
        TextTable table = new TextTable(wordColumns, headings);
        rows.forEach(table::add);
        table.print(out);
    }

    public void addTo(Page page) {
        page.table(Page.Column.of(wordColumns, headings), rows);
    }
}
