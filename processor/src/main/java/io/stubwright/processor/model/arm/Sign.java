package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.TypeUse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a reader looks for in a value, to see whether it is one arm. */
public sealed interface Sign {
  /** Every value of a kind. {@code ANY} is all but null. */
  record Kind(Json json) implements Sign {}

  /** One of these strings, whole numbers or booleans. */
  record Constants(List<JsonNode> values) implements Sign {}

  /**
   * A string, number or boolean that the codec of a type takes.
   *
   * @param json {@code INTEGER} if it must be written with no fraction or exponent
   * @param patterns what is known of a string, for a reader that does not have the codec
   */
  record ReadBy(Json json, TypeUse type, List<String> patterns) implements Sign {}

  /**
   * An array of such a length.
   *
   * @param elements by position; the last is also for all after it, and none asks nothing
   */
  record Array(Constraint.Size length, List<Sign> elements) implements Sign {}

  /**
   * An object.
   *
   * @param foreign the names that only other arms have, which are then tried first
   * @param others null if nothing is asked of the members that are not listed
   */
  record Members(List<Named> members, List<String> foreign, @Nullable Sign others) implements Sign {
    public List<String> names(boolean required) {
      return members.stream()
          .filter(member -> member.required() == required)
          .map(Named::name)
          .toList();
    }
  }

  /**
   * A member of an object.
   *
   * @param value null if nothing is asked of it
   */
  record Named(String name, List<String> aliases, boolean required, @Nullable Sign value) {}

  /** An array or an object that holds at least one value with that sign. */
  record Holding(Json json, Sign value) implements Sign {}

  /** What has that sign, unless another arm fits it. */
  record Yielding(Sign sign) implements Sign {}

  /** What has any of these signs. */
  record Either(List<Sign> options) implements Sign {}
}
