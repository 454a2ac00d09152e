package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What happens to a member's value between JSON and its accessors.
 *
 * @param taken the type that is read, where that is not the one that is written
 * @param onNull what JSON {@code null} is read as, where it is not read as null
 * @param content which entries of a map are left out
 * @param cast the class that the getter's value must have, where the getter declares less
 * @param asJackson whether it is left out just where Jackson would, even if it is required
 */
public record Transfer(
    @Nullable TypeUse taken,
    Store store,
    @Nullable JsonNode onNull,
    Set<Skip> skips,
    Member.Omit content,
    @Nullable ClassName cast,
    Holder holder,
    boolean asJackson) {

  /** How the setter takes the value. */
  public enum Store {
    SET,
    /** It returns the builder to go on with. */
    CHAIN,
    /** It is a getter, and the value is added to the collection that it gives. */
    ADD,
    /** As {@link #ADD}, but the collection is emptied first. */
    REPLACE,
    /** It is a constructor, which gets what a new object has if the member did not come. */
    OR_INITIAL
  }

  /** What is read and then not set. */
  public enum Skip {
    NULL,
    NULL_ELEMENTS
  }

  /** What the accessors keep the value in. */
  public enum Holder {
    NONE,
    /** It tells a member that is absent from one that is null. */
    JSON_NULLABLE
  }

  /** Whether the accessors give and take the value as it is. */
  public boolean isPlain() {
    return taken == null && cast == null && holder == Holder.NONE && skips.isEmpty();
  }

  Transfer substitute(Map<String, TypeUse> variables) {
    TypeUse actual = taken == null ? null : taken.substitute(variables);
    return new Transfer(actual, store, onNull, skips, content, cast, holder, asJackson);
  }
}
