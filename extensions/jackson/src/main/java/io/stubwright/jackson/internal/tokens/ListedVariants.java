package io.stubwright.jackson.internal.tokens;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The variants that a mapper's deserializers have listed so far. Thread-safe. */
public final class ListedVariants {
  private final Map<String, Class<?>> listed = new LinkedHashMap<>();
  private int checked;

  public void add(Class<?> variant) {
    synchronized (listed) {
      listed.put(variant.getName(), variant);
    }
  }

  /**
   * Whether Jackson took this name from a variant's class. An equal text from the JSON is not
   * enough: Jackson shows a name without the type arguments after it, and then loads those too.
   */
  @SuppressWarnings("ReferenceEquality")
  public boolean gave(String className) {
    synchronized (listed) {
      Class<?> variant = listed.get(className);
      return variant != null && variant.getName() == className;
    }
  }

  /** Checks each one that has not passed yet, and those that the checks add. */
  public synchronized void checkAll(Consumer<Class<?>> check) {
    for (List<Class<?>> all = snapshot(); checked < all.size(); all = snapshot()) {
      for (; checked < all.size(); checked++) {
        check.accept(all.get(checked));
      }
    }
  }

  private List<Class<?>> snapshot() {
    synchronized (listed) {
      return new ArrayList<>(listed.values());
    }
  }
}
