package io.stubwright.processor.imports.document;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A JSON value at its place in a file. Two nodes are equal if they are at the same place. */
public final class Located {
  private final References references;
  private final String file;
  private final @Nullable Located parent;
  private final String key;
  private final String pointer;
  private final JsonNode json;

  Located(References references, String file, JsonNode root) {
    this.references = references;
    this.file = file;
    this.parent = null;
    this.key = "";
    this.pointer = "";
    this.json = root;
  }

  private Located(Located parent, String key, JsonNode json) {
    this.references = parent.references;
    this.file = parent.file;
    this.parent = parent;
    this.key = key;
    this.pointer = parent.pointer + "/" + key.replace("~", "~0").replace("/", "~1");
    this.json = json;
  }

  /** The value, with every digit and in the file's order. It must not be changed. */
  public JsonNode json() {
    return json;
  }

  /** The path of its file in the documents' folder. */
  public String file() {
    return file;
  }

  public String pointer() {
    return pointer;
  }

  /** The last step of the pointer, unescaped: a member's name or an index. */
  public String key() {
    return key;
  }

  public Optional<Located> parent() {
    return Optional.ofNullable(parent);
  }

  public boolean exists() {
    return !json.isMissingNode();
  }

  public boolean has(String member) {
    return json.has(member);
  }

  /** The member, which need not exist. */
  public Located get(String member) {
    return new Located(this, member, json.path(member));
  }

  /** The element, which need not exist. */
  public Located get(int index) {
    return new Located(this, Integer.toString(index), json.path(index));
  }

  /** In the file's order; none unless this is an object. */
  public Map<String, Located> members() {
    Map<String, Located> members = new LinkedHashMap<>();
    json.propertyNames().forEach(name -> members.put(name, get(name)));
    return Collections.unmodifiableMap(members);
  }

  /** None unless this is an array. */
  public List<Located> elements() {
    return IntStream.range(0, json.isArray() ? json.size() : 0).mapToObj(this::get).toList();
  }

  /** The member's text, or empty text if it is absent or no string. */
  public String text(String member) {
    return json.path(member).stringValueOpt().orElse("");
  }

  /** Whether the member is {@code true}. */
  public boolean is(String member) {
    return json.path(member).booleanValue(false);
  }

  public boolean isReference() {
    return json.path("$ref").isString();
  }

  /**
   * What this node's {@code $ref} names, which may be a reference again.
   *
   * @throws InvalidDocument if it leads nowhere, to the network or out of the documents' folder
   */
  public Located target() {
    return references.target(this);
  }

  /**
   * This node, or what its references lead to in the end. Their siblings are passed over.
   *
   * @throws InvalidDocument as {@link #target} does, and if the references form a circle
   */
  public Located resolved() {
    Set<Located> seen = new HashSet<>();
    Located node = this;
    while (node.isReference()) {
      if (!seen.add(node)) {
        throw new InvalidDocument(node, "refers only to itself");
      }
      node = node.target();
    }
    return node;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Located node && file.equals(node.file) && pointer.equals(node.pointer);
  }

  @Override
  public int hashCode() {
    return 31 * file.hashCode() + pointer.hashCode();
  }

  /** The place, as messages give it. */
  @Override
  public String toString() {
    return pointer.isEmpty() ? file : file + "#" + pointer;
  }
}
