package dev.evac.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Columns padded to line up: the first few, which hold names, to the left, and the rest to the right. */
public final class TextTable {
    private final int namedColumns;
    private final List<List<String>> rows = new ArrayList<>();

    public TextTable(int namedColumns, List<String> headings) {
        this.namedColumns = namedColumns;
        add(headings);
    }

    public void add(List<String> cells) {
        rows.add(cells.stream().map(Text::printable).toList());
    }

    public void print(PrintWriter out) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = row.get(column);
                String padding = " ".repeat(widths[column] - cell.length());
                line.add(column < namedColumns ? cell + padding : padding + cell);
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
