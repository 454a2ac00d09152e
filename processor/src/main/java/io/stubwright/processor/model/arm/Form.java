package io.stubwright.processor.model.arm;

import io.stubwright.processor.model.Constraint;
import io.stubwright.processor.model.ScalarKind;
import io.stubwright.processor.model.ScalarKind.Json;
import io.stubwright.processor.model.TypeUse;
import io.stubwright.processor.model.WireType;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One kind of JSON that a type takes, described one level deep. */
sealed interface Form {
  /** An integer counts as a number. */
  Json kind();

  /** Whether some value could be of both kinds. */
  default boolean meets(Form other) {
    return kind() == other.kind()
        || (kind() == Json.ANY && other.kind() != Json.NULL)
        || (other.kind() == Json.ANY && kind() != Json.NULL);
  }

  /**
   * What stands at one place in an array or object.
   *
   * @param constants if there are any, it is one of these, whatever the type
   */
  record Part(TypeUse type, List<JsonNode> constants) {
    static final Part ANY = of(TypeUse.of(new WireType.Scalar(ScalarKind.JSON_NODE, false)));

    static Part of(TypeUse type) {
      return new Part(type, List.of());
    }

    static Part oneOf(List<JsonNode> constants) {
      return new Part(ANY.type, constants);
    }
  }

  /** Every value but null. */
  record Anything() implements Form {
    @Override
    public Json kind() {
      return Json.ANY;
    }
  }

  /**
   * A string, number, boolean or null.
   *
   * @param constants none if its values are not listed
   * @param reader the type whose codec knows which values of the kind it takes
   */
  record Single(Json json, List<JsonNode> constants, List<String> patterns, TypeUse reader)
      implements Form {
    @Override
    public Json kind() {
      return json == Json.INTEGER ? Json.NUMBER : json;
    }
  }

  /**
   * A list or a tuple.
   *
   * @param parts by position; the last is also for all positions after it
   * @param read the lengths that a reader takes
   * @param written the lengths that a writer gives
   */
  record Elements(List<Part> parts, Constraint.Size read, Constraint.Size written) implements Form {
    @Override
    public Json kind() {
      return Json.ARRAY;
    }

    Part at(int position) {
      return parts.get(Math.min(position, parts.size() - 1));
    }
  }

  /**
   * A class or a map.
   *
   * @param others null if no other members are written, and any that come are skipped
   */
  record Entries(List<Entry> entries, @Nullable Part others) implements Form {
    @Override
    public Json kind() {
      return Json.OBJECT;
    }

    /** Its member that shares a name with that one. */
    Optional<Entry> namesake(Entry other) {
      return entries.stream()
          .filter(own -> !Collections.disjoint(own.names(), other.names()))
          .findFirst();
    }

    /** What it has under the name of that member, if anything. */
    Optional<Part> partFor(Entry other) {
      return namesake(other).map(Entry::part).or(() -> Optional.ofNullable(others));
    }
  }

  /**
   * A member.
   *
   * @param names its own, and then its aliases
   */
  record Entry(List<String> names, Part part, boolean isRequired) {
    boolean isConstant() {
      return !part.constants().isEmpty();
    }
  }
}
