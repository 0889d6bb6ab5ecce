package dev.evac.producers.table;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A file as a header and rows. Only its first rows are held; the rest are streamed, as often as needed. */
public final class InputTable {
    private static final int SAMPLE_ROWS = 2000;
    private static final int SAMPLE_CHARACTERS = 8 << 20;

    private final String name;
    private final RowSource source;
    private final InputRow header;
    private final List<String> rivals;
    private final List<InputRow> sample = new ArrayList<>();

    /** A row that may be the header. More known names win, or more cells where none is known. Ties go to the earliest. */
    private record Candidate(RowSource source, InputRow row, int known) {
        static final Comparator<Candidate> LIKELIHOOD = Comparator.comparingInt(Candidate::known)
                .thenComparingInt(
                        candidate -> candidate.known() > 0 ? 0 : candidate.row().width());
    }

    private InputTable(String name, Candidate best, List<String> rivals) {
        this.name = name;
        this.source = best.source();
        this.header = best.row();
        this.rivals = rivals;
        AtomicLong characters = new AtomicLong();
        scan(row -> {
            sample.add(row);
            long size =
                    row.cells().stream().mapToLong(cell -> cell.length() + 8L).sum();
            return sample.size() < SAMPLE_ROWS && characters.addAndGet(size) < SAMPLE_CHARACTERS;
        });
    }

    /**
     * Opens a file. The sheet, the separator and the header row are those under which most column names are known.
     *
     * @param sheets names of sheets to prefer
     * @param knownNames how many of a row's cells are column names that the caller knows
     */
    public static InputTable open(
            Path file, @Nullable Charset encoding, List<String> sheets, ToIntFunction<InputRow> knownNames) {
        String name = CellText.oneLine(file.toString());
        try {
            List<Candidate> candidates = new ArrayList<>();
            List<BadInputException> refusals = new ArrayList<>();
            for (RowSource source : Formats.candidates(file, name, encoding, sheets)) {
                List<Candidate> rows = new ArrayList<>();
                try {
                    findHeader(source, knownNames, rows);
                } catch (BadInputException e) {
                    // Under a wrong separator, sound quoting looks broken.
                    refusals.add(e);
                }
                candidates.addAll(rows);
            }
            Candidate best = candidates.stream().max(Candidate.LIKELIHOOD).orElse(null);
            if (!refusals.isEmpty() && (best == null || best.row().width() < 2)) {
                throw refusals.get(0);
            }
            if (best == null) {
                throw new BadInputException(name + " is empty. Export it again.");
            }
            List<String> rivals = candidates.stream()
                    .filter(other ->
                            other.source() instanceof SheetSource && other.known() >= Math.max(2, best.known() - 1))
                    .map(other -> other.source().description())
                    .toList();
            return new InputTable(name, best, rivals);
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(name, e);
        }
    }

    /** Rows that evac has made itself, the header first. */
    public static InputTable of(String name, List<List<String>> rows) {
        return of(name, new RowSource() {
            @Override
            public String description() {
                return "in memory";
            }

            @Override
            public boolean isTyped() {
                return true;
            }

            @Override
            public void scan(Visitor visitor) {
                int line = 0;
                while (line < rows.size() && visitor.visit(new InputRow(line + 1, rows.get(line)))) {
                    line++;
                }
            }
        });
    }

    /** A source whose first row is its header. */
    static InputTable of(String name, RowSource typed) {
        List<Candidate> header = new ArrayList<>();
        try {
            findHeader(typed, row -> 0, header);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        return new InputTable(name, header.get(0), List.of());
    }

    /** Leaves the likeliest row so far in {@code best}, so that it survives a failure further down. */
    private static void findHeader(RowSource source, ToIntFunction<InputRow> knownNames, List<Candidate> best)
            throws IOException {
        AtomicInteger seen = new AtomicInteger();
        source.scan(row -> {
            if (row.width() == 0) {
                return !source.isTyped();
            }
            Candidate candidate = new Candidate(source, row, knownNames.applyAsInt(row));
            if (best.isEmpty() || Candidate.LIKELIHOOD.compare(candidate, best.get(0)) > 0) {
                best.clear();
                best.add(candidate);
            }
            return !source.isTyped() && seen.incrementAndGet() <= InputLimits.ROWS_ABOVE_HEADER;
        });
    }

    private static BadInputException unreadable(String name, Exception failure) {
        return new BadInputException(
                failure instanceof AccessDeniedException
                        ? name + " may not be read by this user. Change its permissions."
                        : name + " is damaged or cut short, and cannot be read. Export or download it again.",
                failure);
    }

    /** The file's name, safe to print. */
    public String name() {
        return name;
    }

    /** The start of a message about a row. */
    public String at(InputRow row) {
        return name + " line " + row.line() + ": ";
    }

    public InputRow header() {
        return header;
    }

    /** The first rows below the header. */
    public List<InputRow> sample() {
        return Collections.unmodifiableList(sample);
    }

    /** Whether the format fixes the decimal mark as a point. */
    public boolean isTyped() {
        return source.isTyped();
    }

    /** Whether a row reaches past the header, as when a separator inside a cell has pushed the cells after it along. */
    public boolean isShifted(InputRow row) {
        return source instanceof DelimitedSource && row.width() > header.cells().size();
    }

    /** How the file is read, as the end of a sentence. */
    public String description() {
        return source.description() + (header.line() > 1 ? ", with the header on line " + header.line() : "");
    }

    /** Stops if another sheet has much the same columns, since reading only one could lose rows unseen. */
    public void requireOneSheet() {
        if (rivals.size() > 1) {
            throw new BadInputException(name + " has several sheets that could be meant: "
                    + String.join(", ", rivals.subList(0, Math.min(rivals.size(), 12)))
                    + ". Pass --sheet NAME, or save each as a file and name them all.");
        }
    }

    /** Gives each row below the header that is not blank to {@code visitor}, until that returns false. */
    public void scan(Predicate<InputRow> visitor) {
        try {
            source.scan(row -> row.line() <= header.line() || row.width() == 0 || visitor.test(row));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    public void forEach(Consumer<InputRow> visitor) {
        scan(row -> {
            visitor.accept(row);
            return true;
        });
    }

    /** The first row that passes, looking past the sample only if it must. */
    public Optional<InputRow> find(Predicate<InputRow> test) {
        List<InputRow> found = new ArrayList<>();
        Predicate<InputRow> goOn = row -> !test.test(row) || !found.add(row);
        if (sample.stream().allMatch(goOn)) {
            scan(goOn);
        }
        return found.stream().findFirst();
    }
}
