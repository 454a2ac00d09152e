package io.stubwright.mcp;

import io.stubwright.RpcSession;
import io.stubwright.internal.overlay.Underlay;
import io.stubwright.internal.topic.TopicIndex;
import io.stubwright.internal.util.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The methods that the globs name, as tools with legal names. Immutable. */
final class Toolbox {
  private static final Pattern ILLEGAL = Pattern.compile("[^A-Za-z0-9_.-]");
  private static final int LONGEST_NAME = 128;

  private final Map<String, Tool> byName = new LinkedHashMap<>();
  private final Set<String> services = new LinkedHashSet<>();

  /** Throws {@link IllegalArgumentException} if a pattern is malformed or gives no tool. */
  Toolbox(Underlay served, List<String> patterns) {
    Map<String, JsonNode> descriptions = new HashMap<>();
    for (JsonNode method : served.document().path("methods")) {
      descriptions.put(method.path("name").asString(), method);
    }
    Schemas schemas = new Schemas(served.document());
    List<Underlay.Method> chosen = choose(served.methods(), patterns);
    Set<String> taken = new HashSet<>();
    chosen.forEach(method -> taken.add(method.spec().name()));
    for (Underlay.Method method : chosen) {
      JsonNode described =
          descriptions.getOrDefault(method.spec().name(), MissingNode.getInstance());
      String name = legalName(method.spec().name(), taken);
      byName.put(name, new Tool(name, method, described, schemas));
      services.add(described.path("tags").path(0).path("name").asString("Tools"));
    }
  }

  private static List<Underlay.Method> choose(List<Underlay.Method> all, List<String> patterns) {
    if (patterns.isEmpty()) {
      throw new IllegalArgumentException(
          "No method is named as a tool. Name some with tools(...), or all with tools(\"*\").");
    }
    TopicIndex<String> index = new TopicIndex<>();
    patterns.forEach(pattern -> index.add(pattern, pattern));
    Set<String> unused = new LinkedHashSet<>(patterns);
    Set<String> ofSubscriptions = new HashSet<>();
    List<Underlay.Method> chosen = new ArrayList<>();
    for (Underlay.Method method : all) {
      Set<String> matching = index.match(method.spec().name());
      if (method.spec().subscription() != null) {
        ofSubscriptions.addAll(matching);
      } else if (!matching.isEmpty()) {
        unused.removeAll(matching);
        chosen.add(method);
      }
    }
    if (unused.isEmpty()) {
      return chosen;
    }
    String pattern = unused.iterator().next();
    List<String> names = all.stream().map(method -> method.spec().name()).toList();
    throw new IllegalArgumentException(
        "tools("
            + Text.quoted(pattern)
            + (ofSubscriptions.contains(pattern)
                ? ") matches only subscriptions. They have no one result, so they cannot be tools."
                : ") matches no method of the endpoint's services. It takes wire names, such as "
                    + Text.quoted(names.isEmpty() ? "shop.*" : names.get(0))
                    + Text.closeSuggestion(pattern, names)));
  }

  /** A wire name that is legal stays, so another that is spelled like it gets a number. */
  private static String legalName(String wireName, Set<String> taken) {
    String stem = ILLEGAL.matcher(wireName).replaceAll("_");
    if (stem.equals(wireName) && stem.length() <= LONGEST_NAME) {
      return wireName;
    }
    for (int number = 1; ; number++) {
      String suffix = number == 1 ? "" : "_" + number;
      int room = LONGEST_NAME - suffix.length();
      String name = stem.substring(0, Math.min(stem.length(), room)) + suffix;
      if (taken.add(name)) {
        return name;
      }
    }
  }

  @Nullable Tool find(@Nullable String name) {
    return byName.get(name);
  }

  /** Runs the application's rules. */
  List<Tool> shownTo(RpcSession caller) {
    return byName.values().stream().filter(tool -> tool.method().admits(caller)).toList();
  }

  /** Of the services that have tools. The others are none of a caller's business. */
  String serviceNames() {
    return String.join(", ", services);
  }
}
