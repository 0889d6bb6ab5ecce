package dev.evac.producers.survey;

/** What a lack of power does to a car. */
public enum Sharing {
    /** It is slowed: cars share what there is equally, up to what each can take. */
    EQUAL,

    /** It is blocked: as in the paper, each car has a charger's whole power or a whole charge from the battery. */
    SLOTS
}
