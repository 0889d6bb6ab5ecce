package dev.evac.planning.replay;

import dev.evac.producers.survey.Survey;
import java.nio.file.Path;

/** A log's sessions, surveyed against a station list that the user has changed. */
public record EditedList(Path file, Survey survey) {}
