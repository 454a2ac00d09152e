package io.stubwright.processor.compat;

import io.stubwright.processor.compat.Break.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Holds one method of a baseline against the method of that name today. */
final class MethodComparison {
  private final Document baseline;
  private final Document current;
  private final String name;
  private final JsonNode before;
  private final JsonNode after;
  private final List<Break> breaks = new ArrayList<>();

  MethodComparison(Document baseline, Document current, String name) {
    this.baseline = baseline;
    this.current = current;
    this.name = name;
    this.before = baseline.method(name);
    this.after = current.method(name);
  }

  List<Break> breaks() {
    if (after.isMissingNode()) {
      report("", "was removed or renamed");
      return breaks;
    }
    if (before.has("x-params") || after.has("x-params")) {
      compare(Direction.INPUT, "params", whole(baseline, before), whole(current, after));
    } else if (structure(before).equals("by-position") && keepsPositions()) {
      paramsByPosition();
    } else {
      inputs("params", "parameter");
    }
    positions();
    inputs("x-headers", "header");
    inputs("x-cookies", "cookie");
    result();
    errors();
    if (before.has("x-read-only") && !after.has("x-read-only")) {
      report("", "is no longer read-only, so it cannot be called by GET or retried");
    }
    return breaks;
  }

  private void inputs(String field, String noun) {
    Function<JsonNode, String> key =
        input -> field.equals("x-headers") ? nameOf(input).toLowerCase(Locale.ROOT) : nameOf(input);
    Map<String, JsonNode> old = index(baseline, before.path(field), key);
    Map<String, JsonNode> now = index(current, after.path(field), key);
    old.forEach(
        (id, was) -> {
          JsonNode is = now.get(id);
          if (is != null) {
            input(was, is);
          } else if (field.equals("params")) {
            // A header or cookie that nobody reads does no harm; an unknown parameter is refused.
            report(nameOf(was), "was removed or renamed" + whoIsHurt(nameOf(was)));
          }
        });
    now.forEach(
        (id, is) -> {
          if (isRequired(is) && !old.containsKey(id)) {
            report(nameOf(is), "is a new required " + noun);
          }
        });
  }

  /** Whether today's method takes an array, in which no parameter that kept its name has moved. */
  private boolean keepsPositions() {
    List<String> old = positions(baseline, before);
    List<String> now = positions(current, after);
    return (!structure(after).equals("by-name") || after.has("x-positions"))
        && old.stream().allMatch(p -> !now.contains(p) || now.indexOf(p) == old.indexOf(p));
  }

  /** Where callers can only send an array, names never travel. */
  private void paramsByPosition() {
    List<JsonNode> old = inPositions(baseline, before);
    List<JsonNode> now = inPositions(current, after);
    for (int i = 0; i < Math.max(old.size(), now.size()); i++) {
      if (i >= now.size()) {
        report(nameOf(old.get(i)), "was removed or renamed");
      } else if (i < old.size()) {
        input(old.get(i), now.get(i));
      } else if (isRequired(now.get(i))) {
        report(nameOf(now.get(i)), "is a new required parameter");
      }
    }
  }

  private void input(JsonNode was, JsonNode is) {
    if (isRequired(is) && !isRequired(was)) {
      report(nameOf(was), "is now required");
    }
    compare(Direction.INPUT, nameOf(was), was.path("schema"), is.path("schema"));
  }

  /** Says so if the parameter seems only to have a new name, which positional callers never see. */
  private String whoIsHurt(String param) {
    List<String> old = positions(baseline, before);
    List<String> now = positions(current, after);
    int position = old.indexOf(param);
    return position >= 0 && position < now.size() && !old.contains(now.get(position))
        ? "; " + now.get(position) + " has its position, but callers may also pass it by name"
        : "";
  }

  private void positions() {
    List<String> old = positions(baseline, before);
    List<String> now = positions(current, after);
    if (!old.isEmpty() && now.isEmpty() && structure(after).equals("by-name")) {
      report("", "no longer takes its parameters by position");
    } else if (structure(after).equals("by-position") && !structure(before).equals("by-position")) {
      report("", "no longer takes its parameters by name");
    } else if (now.containsAll(old) && !now.subList(0, old.size()).equals(old)) {
      report("", "has moved its parameters from the positions " + old + " to " + now);
    } else if (!now.containsAll(old)) {
      // Accepting a removal must not hide that it has moved the parameters after it.
      old.stream()
          .filter(param -> now.contains(param) && now.indexOf(param) != old.indexOf(param))
          .forEach(param -> report(param, "has moved to another position"));
    }
  }

  private void result() {
    if (!before.has("result")) {
      return;
    }
    if (!after.has("result")) {
      report("result", "was removed: the method is now a notification");
    } else if (before.has("x-stream") != after.has("x-stream")) {
      report("result", after.has("x-stream") ? "is now a stream" : "is no longer a stream");
    } else if (before.has("notification") != after.has("notification")) {
      report(
          "result", "is " + (after.has("notification") ? "now" : "no longer") + " a subscription");
    } else {
      subscription("notification");
      subscription("unsubscribe");
      JsonNode was = baseline.resolve(before.path("result")).path("schema");
      // Callers of a void method ignore whatever it returns.
      if (!was.path("type").asString("").equals("null")) {
        compare(
            Direction.OUTPUT, "result", was, current.resolve(after.path("result")).path("schema"));
      }
    }
  }

  private void subscription(String field) {
    if (!before.path(field).equals(after.path(field))) {
      report(field, "was renamed from " + before.path(field) + " to " + after.path(field));
    }
  }

  private void errors() {
    Function<JsonNode, String> code = error -> Long.toString(error.path("code").asLong(0));
    Map<String, JsonNode> now = index(current, after.path("errors"), code);
    index(baseline, before.path("errors"), code)
        .forEach(
            (id, was) -> {
              JsonNode is = now.get(id);
              if (is == null) {
                report(id, "is an error code that was removed or changed");
              } else if (was.has("data") && !is.has("data")) {
                report(id, "is an error that has lost its data");
              } else if (was.has("data")) {
                compare(Direction.OUTPUT, id, was.path("data"), is.path("data"));
              }
            });
  }

  private void compare(Direction direction, String part, JsonNode was, JsonNode is) {
    breaks.addAll(
        SchemaComparison.breaks(
            direction, Schema.of(baseline, was), Schema.of(current, is), Place.of(name, part)));
  }

  private void report(String part, String what) {
    breaks.add(new Break(Place.of(name, part), what));
  }

  /** The schema of {@code params} as one object. */
  private static JsonNode whole(Document document, JsonNode method) {
    if (method.has("x-params")) {
      return method.path("x-params");
    }
    ObjectNode schema = JsonNodeFactory.instance.objectNode().put("type", "object");
    ObjectNode properties = schema.putObject("properties");
    for (JsonNode listed : method.path("params")) {
      JsonNode param = document.resolve(listed);
      properties.set(nameOf(param), param.path("schema"));
      if (isRequired(param)) {
        schema.withArrayProperty("required").add(nameOf(param));
      }
    }
    return schema.put("additionalProperties", false);
  }

  private static List<String> positions(Document document, JsonNode method) {
    if (method.has("x-positions")) {
      return method.path("x-positions").valueStream().map(node -> node.asString("")).toList();
    }
    return structure(method).equals("by-name")
        ? List.of()
        : List.copyOf(index(document, method.path("params"), MethodComparison::nameOf).keySet());
  }

  private static List<JsonNode> inPositions(Document document, JsonNode method) {
    List<String> order = positions(document, method);
    Stream<JsonNode> params = method.path("params").valueStream().map(document::resolve);
    return method.has("x-positions")
        ? params.sorted(Comparator.comparingInt(param -> order.indexOf(nameOf(param)))).toList()
        : params.toList();
  }

  private static Map<String, JsonNode> index(
      Document document, JsonNode list, Function<JsonNode, String> key) {
    Map<String, JsonNode> byKey = new LinkedHashMap<>();
    list.valueStream().map(document::resolve).forEach(node -> byKey.put(key.apply(node), node));
    return byKey;
  }

  private static String structure(JsonNode method) {
    return method.path("paramStructure").asString("either");
  }

  private static String nameOf(JsonNode descriptor) {
    return descriptor.path("name").asString("");
  }

  private static boolean isRequired(JsonNode descriptor) {
    return descriptor.path("required").asBoolean(false);
  }
}
