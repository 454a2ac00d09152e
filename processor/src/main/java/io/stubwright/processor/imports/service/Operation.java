package io.stubwright.processor.imports.service;

import io.stubwright.processor.imports.document.Located;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A method of the document, as the interface will have it.
 *
 * @param source its method object
 * @param name on the wire
 * @param inputs in Java's order
 * @param output null for a notification
 */
record Operation(
    Located source,
    String name,
    boolean byPosition,
    List<Input> inputs,
    @Nullable Output output,
    @Nullable Subscription subscription,
    List<Failure> failures) {

  /** Where an input travels. */
  enum Carrier {
    PARAM,
    PARAMS,
    HEADER,
    COOKIE
  }

  /**
   * A parameter of the Java method.
   *
   * @param name on the wire
   * @param defaultValue what the dispatcher puts in if it is absent
   */
  record Input(
      Carrier carrier,
      String name,
      Located schema,
      boolean required,
      @Nullable JsonNode defaultValue,
      @Nullable JsonNode example,
      boolean deprecated,
      String description) {}

  /** The result, or one item if there are many. */
  record Output(
      Located schema,
      boolean required,
      boolean many,
      @Nullable JsonNode example,
      String description) {}

  /** The kind may be empty. */
  record Subscription(String kind, String notification, String unsubscribe) {}

  /**
   * An error that the method lists.
   *
   * @param key its name in the document's components, or empty
   * @param data the schema of its data
   * @param when what the method says of it
   */
  record Failure(int code, String key, String message, @Nullable Located data, String when) {}

  /** Its name, and its kind if it has one, which together are unique. */
  String label() {
    return kind().isEmpty() ? name : name + "#" + kind();
  }

  /** Whether it matters if it is called by name or by position. */
  boolean hasStructure() {
    return kind().isEmpty() && inputs.stream().anyMatch(input -> input.carrier() == Carrier.PARAM);
  }

  String kind() {
    return subscription == null ? "" : subscription.kind();
  }
}
