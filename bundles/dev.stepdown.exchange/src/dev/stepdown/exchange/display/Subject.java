package dev.stepdown.exchange.display;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Exhibit;
import dev.stepdown.exchange.format.Document;
import java.util.List;

/** A document that is to be drawn, with the joins that its conversion has measured. */
public record Subject(Document document, List<Finding> joins) implements Exhibit {}
