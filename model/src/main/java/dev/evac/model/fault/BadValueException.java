package dev.evac.model.fault;

/** One named value is out of range. Readers catch it to add the file and line at which the value stands. */
public final class BadValueException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String field;
    private final String problem;

    public BadValueException(String field, String problem) {
        super(field + " " + problem);
        this.field = field;
        this.problem = problem;
    }

    /** The value's name as scenario files spell it. */
    public String field() {
        return field;
    }

    /** The rest of the sentence, such as "must be from 0 to 1, not 2". */
    public String problem() {
        return problem;
    }
}
