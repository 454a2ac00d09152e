package io.stubwright.processor.imports.document;

import java.util.regex.Pattern;

/** Follows JSON pointers, in which the name of an array's element may stand for its index. */
final class Places {
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");

  private Places() {}

  /** The node at a pointer, which need not exist. */
  static Located follow(Located base, String pointer) {
    Located node = base;
    String[] steps = pointer.split("/", -1);
    for (int i = 1; i < steps.length; i++) {
      node = step(node, steps[i].replace("~1", "/").replace("~0", "~"));
    }
    return node;
  }

  private static Located step(Located from, String step) {
    if (!from.json().isArray()) {
      return from.get(step);
    } else if (INDEX.matcher(step).matches()) {
      return from.get(Integer.parseInt(step));
    }
    return from.elements().stream()
        .filter(element -> element.text("name").equals(step))
        .findFirst()
        .orElseGet(() -> from.get(step));
  }
}
