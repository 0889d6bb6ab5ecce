package dev.evac.sink.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One page, written from top to bottom. Every string that it is given stays text. */
public final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";
    private static final List<String> SCRIPTS = List.of("charts.js", "map.js", "explorer.js", "page.js");

    /** A column of a table: words go to the left and may wrap, figures to the right. */
    public record Column(String heading, boolean words) {

        /** Columns of which the first few hold words. */
        public static List<Column> of(int wordColumns, List<String> headings) {
            return IntStream.range(0, headings.size())
                    .mapToObj(column -> new Column(headings.get(column), column < wordColumns))
                    .toList();
        }
    }

    /** A headline figure. Its note may be empty. */
    public record Figure(String value, String label, String note) {}

    /** A column of words sorts by {@code text}, and any other by {@code order}, with NaN last either way. */
    public record Cell(String text, double order) {}

    /** A row of an explorer, with what shows under it once it is chosen. */
    public record Entry(List<Cell> cells, String detail, List<Chart> charts) {}

    private final String title;
    private final StringBuilder body = new StringBuilder();

    public Page(String title) {
        this.title = title;
        element("h1", "", title);
    }

    /** The finding, in a sentence or two of large type. */
    public void lead(String text) {
        element("p", " class=\"lead\"", text);
    }

    /** Three or four figures, as cards. */
    public void figures(List<Figure> figures) {
        body.append("<div class=\"figures\">\n");
        for (Figure figure : figures) {
            body.append("<div>");
            element("strong", "", figure.value());
            element("span", "", figure.label());
            if (!figure.note().isEmpty()) {
                element("small", "", figure.note());
            }
            body.append("</div>\n");
        }
        body.append("</div>\n");
    }

    /** A short caution, in a box. */
    public void warning(String text) {
        element("p", " class=\"warning\" role=\"note\"", text);
    }

    /** Hides what {@code content} writes to this page, until the reader opens the title or prints. */
    public void fold(String title, Runnable content) {
        body.append("<details>");
        element("summary", "", title);
        content.run();
        body.append("</details>\n");
    }

    public void heading(String text) {
        element("h2", "", text);
    }

    public void paragraph(String text) {
        element("p", "", text);
    }

    /** A paragraph in smaller print. */
    public void note(String text) {
        element("p", " class=\"note\"", text);
    }

    /** A box of short labels, each with its text, in the map's order. */
    public void summary(Map<String, String> entries) {
        body.append("<dl>\n");
        entries.forEach((label, text) -> {
            element("dt", "", label);
            element("dd", "", text);
        });
        body.append("</dl>\n");
    }

    public void list(List<String> items) {
        body.append("<ul>\n");
        items.forEach(item -> element("li", "", item));
        body.append("</ul>\n");
    }

    public void table(List<Column> columns, List<List<String>> rows) {
        body.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>");
        row("th", columns, columns.stream().map(Column::heading).toList());
        body.append("</thead>\n<tbody>");
        rows.forEach(cells -> row("td", columns, cells));
        body.append("</tbody></table></div>\n");
    }

    /** A table to search and sort, which shows a few rows at a time. The first entry starts chosen. */
    public void explorer(List<Column> columns, List<Entry> entries) {
        ObjectNode data = JsonNodeFactory.instance.objectNode();
        ArrayNode columnNodes = data.putArray("columns");
        columns.forEach(column ->
                columnNodes.addObject().put("heading", column.heading()).put("words", column.words()));
        // Thousands of charts share their axes and labels, so each such frame is written once.
        ArrayNode frames = data.putArray("frames");
        Map<JsonNode, Integer> frameIndex = new HashMap<>();
        ArrayNode rows = data.putArray("rows");
        for (Entry entry : entries) {
            ArrayNode row = rows.addArray();
            ArrayNode cells = row.addArray();
            entry.cells().forEach(cell -> cells.addArray().add(cell.text()).add(cell.order()));
            ArrayNode charts = row.add(entry.detail()).addArray();
            for (Chart chart : entry.charts()) {
                ObjectNode frame = data.objectNode().setAll(chart.spec());
                JsonNode values = frame.remove(Chart.VALUES);
                int index = frameIndex.computeIfAbsent(
                        frame, fresh -> frames.add(fresh).size() - 1);
                charts.addArray().add(chart.title()).add(index).add(values);
            }
        }
        body.append("<div class=\"explorer\"></div>");
        json(data);
    }

    /** Charts that stand side by side where there is room. */
    public void charts(Chart... charts) {
        body.append("<div class=\"charts\">\n");
        for (Chart chart : charts) {
            body.append("<figure>");
            element("figcaption", "", chart.title());
            element(
                    "div",
                    " class=\"chart " + chart.spec().path("kind").asText() + "\" role=\"img\" aria-label=\""
                            + escape(chart.title()) + "\"",
                    "");
            json(chart.spec());
            body.append("</figure>\n");
        }
        body.append("</div>\n");
    }

    public String html() {
        return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\""
                + " content=\"default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:\">\n"
                + "<link rel=\"icon\" href=\"data:,\">\n"
                + "<title>" + escape(title) + "</title>\n<style>\n" + resource("page.css")
                + "</style>\n</head>\n<body>\n<main>\n"
                + body
                + "</main>\n<script>" + resource(ECHARTS) + "</script>\n<script>\n'use strict';\n"
                + SCRIPTS.stream().map(Page::resource).collect(Collectors.joining())
                + "</script>\n</body>\n</html>\n";
    }

    private void json(JsonNode data) {
        // JSON has "<" only in strings, where its escape means the same and cannot end the element.
        body.append("<script type=\"application/json\">")
                .append(data.toString().replace("<", "\\u003c"))
                .append("</script>");
    }

    private void row(String tag, List<Column> columns, List<String> cells) {
        body.append("<tr>");
        for (int column = 0; column < cells.size(); column++) {
            element(tag, columns.get(column).words() ? " class=\"words\"" : "", cells.get(column));
        }
        body.append("</tr>\n");
    }

    private void element(String tag, String attributes, String text) {
        body.append("<" + tag + attributes + ">" + escape(text) + "</" + tag + ">");
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
