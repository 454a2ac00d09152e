package io.stubwright.processor.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** How a class that travels as another type is made from a value of that type. */
public sealed interface Conversion {
  /**
   * By a constructor or static method.
   *
   * @param throwsChecked whether it may refuse a value with a checked exception
   * @param nullIsValue whether a null from it is the value, where a value may be null
   */
  record Call(Declaration.Creator creator, boolean throwsChecked, boolean nullIsValue)
      implements Conversion {}

  /**
   * By finding the constant of an enum that has the value.
   *
   * @param fallback the Java name of the constant that the search ends with
   * @param unknownIsNull whether it ends with null, where a value may be null
   */
  record Search(@Nullable String fallback, boolean ignoresCase, boolean unknownIsNull)
      implements Conversion {
    public boolean isExact() {
      return !ignoresCase && !unknownIsNull;
    }
  }

  /** By the ways of the JDK's and Guava's collections, which also give the value. */
  enum Contents implements Conversion {
    /** A subclass of a collection, which is made empty and then filled. */
    COLLECTION,
    /** The same for a map. */
    MAP,
    PROPERTIES,
    ENTRY,

    LIST_MULTIMAP,
    SET_MULTIMAP;

    /** For the classes that are known by name, and not by what they extend. */
    public static Optional<Contents> named(String className) {
      return Optional.ofNullable(
          switch (className.replace("com.google.common.collect.", "guava:")) {
            case "java.util.Properties" -> PROPERTIES;
            case "java.util.Map.Entry" -> ENTRY;
            case "guava:Multimap",
                "guava:ListMultimap",
                "guava:ArrayListMultimap",
                "guava:LinkedListMultimap",
                "guava:ImmutableMultimap",
                "guava:ImmutableListMultimap" ->
                LIST_MULTIMAP;
            case "guava:SetMultimap", "guava:HashMultimap", "guava:ImmutableSetMultimap" ->
                SET_MULTIMAP;
            default -> null;
          });
    }
  }

  /** From nothing: the class has no state, and is always this JSON. */
  record Constant(Declaration.Creator creator, JsonNode value) implements Conversion {}

  /** Not at all: the class is only written. */
  record Impossible(String reason) implements Conversion {}

  /** Whether some value is read as null, where a value may be null. */
  default boolean givesNull() {
    return (this instanceof Call call && call.nullIsValue())
        || (this instanceof Search search && search.unknownIsNull());
  }
}
