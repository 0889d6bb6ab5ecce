package dev.evac.producers.column;

import dev.evac.producers.cell.CellText;
import dev.evac.producers.table.InputRow;
import dev.evac.producers.table.InputTable;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Recognises the rows that spreadsheets and reports add to the data: totals, units, repeated headers, code fences, and
 * formulas that were filled down past the last row.
 */
public final class Footers {
    private static final Pattern TOTAL =
            Pattern.compile("(?i)(grand |sub)?(totals?|totaal|totalt|sum|summe|gesamt|gesamtsumme|i alt)\\W*|```.*");
    private static final Pattern UNIT = Pattern.compile(
            "(?i)|-+|[(\\[].*[)\\]]|k?wh?|deg(rees)?|°|min|h|s|%|text|units?" + "|#[^ ]{2,8}|n/?a|null|nan|[0:.,]+");

    private Footers() {}

    public static boolean isFurniture(InputTable table, InputRow row) {
        List<String> cells = IntStream.range(0, row.width()).mapToObj(row::cell).toList();
        List<String> words = cells.stream()
                .filter(cell -> cell.chars().anyMatch(Character::isLetter) || cell.startsWith("`"))
                .toList();
        boolean totals = words.size() == 1 && TOTAL.matcher(words.get(0)).matches();
        // A second header may word some of its columns otherwise.
        long repeated = IntStream.range(0, table.header().width())
                .filter(i -> !row.cell(i).isEmpty()
                        && CellText.clean(row.cell(i))
                                .equals(CellText.clean(table.header().cell(i))))
                .count();
        boolean header =
                2 * repeated > cells.stream().filter(cell -> !cell.isEmpty()).count();
        boolean errors = cells.stream().anyMatch(cell -> cell.startsWith("#"));
        return totals
                || header
                || cells.stream().allMatch(cell -> UNIT.matcher(cell).matches() || (errors && cell.matches("\\d+")));
    }
}
