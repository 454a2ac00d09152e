package io.stubwright.processor.imports.draft;

import io.stubwright.processor.imports.document.Located;
import io.stubwright.processor.imports.schema.JsonType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A type that the import declares. Types may hold each other, so a draft is made empty, and filled
 * later. Each is equal only to itself.
 */
public abstract sealed class Draft {
  /** The schema that it stands for, unless it is merged from several. */
  public final @Nullable Located origin;

  /** The same, if that has a key in the document. */
  public final @Nullable Located keyed;

  public final Notes notes;

  /** The sealed types that it is an arm of. */
  public final Set<Union> unions = new LinkedHashSet<>();

  private Draft(@Nullable Located origin, Notes notes) {
    this.origin = origin;
    this.keyed = Drafts.keyed(origin);
    this.notes = notes;
  }

  public abstract JsonType json();

  /** The types of its members. */
  public Stream<Use> uses() {
    return Stream.empty();
  }

  /** A value that a member always has. One that is not required may also be absent. */
  public record Fixed(JsonNode value, boolean isRequired) {}

  /** A record that travels as an object or as an array. */
  public static final class Struct extends Draft {
    /** An open tuple may have more elements, which are skipped. */
    public enum Layout {
      OBJECT,
      TUPLE,
      OPEN_TUPLE
    }

    public Layout layout;
    public final List<Component> components = new ArrayList<>();
    public final Map<String, Fixed> constants = new LinkedHashMap<>();

    /** Components that can have just one value. They become constants if it is an arm. */
    final Map<String, JsonNode> tags = new LinkedHashMap<>();

    /** The values of the members that it does not list, if it keeps those. */
    public @Nullable Use others;

    Struct(@Nullable Located origin, Notes notes, Layout layout) {
      super(origin, notes);
      this.layout = layout;
    }

    @Override
    public JsonType json() {
      return layout == Layout.OBJECT ? JsonType.OBJECT : JsonType.ARRAY;
    }

    @Override
    public Stream<Use> uses() {
      return Stream.concat(components.stream().map(Component::use), Stream.ofNullable(others));
    }
  }

  /** An enum of strings or of whole numbers. */
  public static final class Enumeration extends Draft {
    public final Map<JsonNode, Notes> values;

    /** The value that stands for all that are not listed. */
    public final @Nullable JsonNode otherwise;

    Enumeration(
        @Nullable Located origin,
        Notes notes,
        Map<JsonNode, Notes> values,
        @Nullable JsonNode otherwise) {
      super(origin, notes);
      this.values = values;
      this.otherwise = otherwise;
    }

    @Override
    public JsonType json() {
      return JsonType.of(values.keySet().iterator().next());
    }
  }

  /** A record that travels as its one component. */
  public static final class Box extends Draft {
    private final JsonType json;
    @Nullable Use value;

    /** Whether it refuses text that breaks its pattern, so that a later arm gets that. */
    public boolean checksPattern;

    Box(@Nullable Located origin, Notes notes, JsonType json) {
      super(origin, notes);
      this.json = json;
    }

    static Box around(Use value, Notes notes, JsonType json) {
      Box box = new Box(null, notes, json);
      box.value = value;
      return box;
    }

    public Use value() {
      return Objects.requireNonNull(value);
    }

    @Override
    public JsonType json() {
      return json;
    }

    @Override
    public Stream<Use> uses() {
      return Stream.of(value());
    }
  }

  /** A record that travels as {@code true}, {@code false} or {@code null}. */
  public static final class Literal extends Draft {
    public final JsonNode value;

    Literal(Notes notes, JsonNode value) {
      super(null, notes);
      this.value = value;
    }

    @Override
    public JsonType json() {
      return JsonType.of(value);
    }
  }

  /** A sealed interface with no tag of its own. */
  public static final class Union extends Draft {
    /** Each arm, with words that can name it. Of two that fit a value, the first takes it. */
    public final Map<Draft, String> arms = new LinkedHashMap<>();

    /** The arms for what the document does not list. */
    public final Set<Draft> unlisted = new LinkedHashSet<>();

    /** The components that every arm has. */
    public final List<Component> common = new ArrayList<>();

    /** The enum, if all that it does is to allow for values which that one lacks. */
    public final @Nullable Enumeration opened;

    /** Whether some value may fit two arms. */
    public boolean overlaps;

    Union(@Nullable Located origin, Notes notes, @Nullable Enumeration opened) {
      super(origin, notes);
      this.opened = opened;
    }

    void add(Draft arm, String words) {
      arms.putIfAbsent(arm, words);
      arm.unions.add(this);
    }

    /** Puts a record around an arm that cannot implement this interface itself. */
    public Box box(Draft arm) {
      Box box = Box.around(Use.of(arm), Notes.NONE, arm.json());
      Map<Draft, String> before = new LinkedHashMap<>(arms);
      arms.clear();
      before.forEach((one, words) -> add(one.equals(arm) ? box : one, words));
      arm.unions.remove(this);
      common.clear();
      return box;
    }

    @Override
    public JsonType json() {
      return JsonType.ANY;
    }
  }
}
