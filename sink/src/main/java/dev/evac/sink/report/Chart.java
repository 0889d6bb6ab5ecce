package dev.evac.sink.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.network.Point;
import dev.evac.model.network.Surface;
import dev.evac.model.pricing.Policies;
import dev.evac.schemas.avro.SchemaNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A chart's title and data, as the page's script draws it. A value that is not a number leaves a gap. */
public record Chart(String title, ObjectNode spec) {
    /** The field of a spec that holds its numbers. Charts of one kind often agree in all the others. */
    static final String VALUES = "values";

    private static final MathContext CELL_DIGITS = new MathContext(3);
    private static final MathContext LINE_DIGITS = new MathContext(4);
    private static final MathContext MAP_DIGITS = new MathContext(6);

    /** How values are scaled and written. */
    public enum Unit {
        NUMBER,
        PERCENT,
        /** An axis that need not start at 0. */
        PRICE,
        LOG,
        /** Milliseconds since the epoch. */
        TIME
    }

    /** One direction of a chart. */
    public record Axis(String name, Unit unit) {}

    /**
     * One line or set of bars: {@code y} at each of the chart's x values. One that is named for a policy, as "steer" and
     * "steer, 30% informed" are, has that policy's colour and dash.
     */
    public record Line(String name, DoubleUnaryOperator y) {}

    /** The value of each cell of a grid. */
    public interface Cells {
        double at(int column, int row);
    }

    /**
     * A station on a map.
     *
     * @param share sets its colour and size
     * @param labelled whether it has a number on the map, and a line in the key
     */
    public record Mark(String name, String detail, Point position, double share, boolean square, boolean labelled) {}

    public static Chart lines(String title, Axis x, double[] xs, Axis y, List<Line> lines) {
        ObjectNode spec = spec("lines", x, y);
        DoubleStream.of(xs).forEach(spec.putArray("xs")::add);
        putSeries(spec, xs, lines);
        return new Chart(title, spec);
    }

    /** Bars, with any lines over them. Each function is given the index of a category. */
    public static Chart bars(String title, List<String> categories, Axis y, List<Line> bars, List<Line> lines) {
        ObjectNode spec = spec("bars", new Axis("", Unit.NUMBER), y).put("bars", bars.size());
        categories.forEach(spec.putArray("categories")::add);
        putSeries(
                spec,
                IntStream.range(0, categories.size()).asDoubleStream().toArray(),
                Stream.concat(bars.stream(), lines.stream()).toList());
        return new Chart(title, spec);
    }

    public static Chart heat(
            String title, String across, List<String> columns, String down, List<String> rows, Unit unit, Cells cells) {
        ObjectNode spec = spec("heat", new Axis(across, Unit.NUMBER), new Axis(down, Unit.NUMBER))
                .put("unit", SchemaNames.symbol(unit));
        columns.forEach(spec.putArray("columns")::add);
        rows.forEach(spec.putArray("rows")::add);
        ArrayNode values = spec.putArray(VALUES);
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns.size(); column++) {
                values.add(rounded(cells.at(column, row), CELL_DIGITS));
            }
        }
        return new Chart(title, spec);
    }

    /**
     * Marks, with the largest shares on top, over a background of dots. {@code scale} names the share. Labelled marks are
     * numbered in the order given.
     */
    public static Chart map(String title, String scale, Surface surface, List<Mark> marks, List<Point> dots) {
        ObjectNode spec = JsonNodeFactory.instance
                .objectNode()
                .put("kind", "map")
                .put("name", scale)
                .put("globe", surface == Surface.GLOBE);
        ArrayNode markNodes = spec.putArray("marks");
        marks.forEach(mark -> markNodes
                .addObject()
                .put("name", mark.name())
                .put("detail", mark.detail())
                .put("square", mark.square())
                .put("labelled", mark.labelled())
                .put("x", mark.position().x())
                .put("y", mark.position().y())
                .put("share", rounded(mark.share(), CELL_DIGITS)));
        ArrayNode dotNodes = spec.putArray("dots");
        dots.forEach(
                dot -> dotNodes.addArray().add(rounded(dot.x(), MAP_DIGITS)).add(rounded(dot.y(), MAP_DIGITS)));
        return new Chart(title, spec);
    }

    private static ObjectNode spec(String kind, Axis x, Axis y) {
        ObjectNode spec = JsonNodeFactory.instance.objectNode().put("kind", kind);
        spec.putObject("x").put("name", x.name()).put("unit", SchemaNames.symbol(x.unit()));
        spec.putObject("y").put("name", y.name()).put("unit", SchemaNames.symbol(y.unit()));
        return spec;
    }

    private static void putSeries(ObjectNode spec, double[] xs, List<Line> lines) {
        ArrayNode series = spec.putArray("series");
        ArrayNode values = spec.putArray(VALUES);
        for (Line line : lines) {
            series.addObject()
                    .put("name", line.name())
                    .put("policy", Policies.names().indexOf(line.name().split(",", 2)[0]));
            ArrayNode ys = values.addArray();
            for (double at : xs) {
                ys.add(rounded(line.y().applyAsDouble(at), LINE_DIGITS));
            }
        }
    }

    private static @Nullable BigDecimal rounded(double value, MathContext digits) {
        return Double.isFinite(value) ? BigDecimal.valueOf(value).round(digits).stripTrailingZeros() : null;
    }
}
