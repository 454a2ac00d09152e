package io.stubwright.processor.imports.draft;

import java.util.List;

/**
 * A member of an object, or a position of a tuple.
 *
 * @param name on the wire; for a position, what to call it
 * @param use is nullable only if the schema allows null
 * @param aliases other names under which it is read
 */
public record Component(
    String name, Use use, boolean isRequired, Notes notes, List<String> aliases) {
  public boolean mayBeNull() {
    return !isRequired || use.isNullable();
  }

  Component optional() {
    return new Component(name, use, false, notes, aliases);
  }
}
