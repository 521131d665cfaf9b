package dev.stepdown.format.step.internal.part21;

import dev.stepdown.exchange.format.FormatException;
import java.util.Map;

/**
 * A parsed instance.
 *
 * @param parts the parameter list of each type; a simple instance has one, with all attributes
 */
public record Instance(Part21File file, int record, Map<String, Value> parts) {
  public boolean isSimple() {
    return parts.size() == 1;
  }

  public boolean has(String type) {
    return parts.containsKey(type);
  }

  /**
   * Returns the parameters that end with the attributes of a type: those of its part in a complex
   * instance, or all those of a simple instance of that type or a subtype.
   */
  public Value part(String type) throws FormatException {
    if (isSimple()) {
      return parts.values().iterator().next();
    }
    if (!has(type)) {
      throw error("the complex instance has no " + type + " part");
    }
    return parts.get(type);
  }

  /** Returns an attribute of a geometric type, counted from the first after the item's name. */
  public Value attribute(String type, int index) throws FormatException {
    return part(type).get(isSimple() ? index + 1 : index);
  }

  public FormatException error(String cause) {
    return file.error(record, cause);
  }
}
