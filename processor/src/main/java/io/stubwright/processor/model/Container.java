package io.stubwright.processor.model;

import java.util.Arrays;
import java.util.Optional;

/** The collection and map types, each with the class of {@code java.util} that it is read into. */
public enum Container {
  ITERABLE("java.lang.Iterable", "ArrayList"),
  COLLECTION("java.util.Collection", "ArrayList"),
  LIST("java.util.List", "ArrayList"),
  ARRAY_LIST("java.util.ArrayList", "ArrayList"),
  LINKED_LIST("java.util.LinkedList", "LinkedList"),
  QUEUE("java.util.Queue", "LinkedList"),
  DEQUE("java.util.Deque", "LinkedList"),
  SET("java.util.Set", "LinkedHashSet"),
  HASH_SET("java.util.HashSet", "LinkedHashSet"),
  LINKED_HASH_SET("java.util.LinkedHashSet", "LinkedHashSet"),
  SORTED_SET("java.util.SortedSet", "TreeSet"),
  NAVIGABLE_SET("java.util.NavigableSet", "TreeSet"),
  TREE_SET("java.util.TreeSet", "TreeSet"),
  ENUM_SET("java.util.EnumSet", "EnumSet"),
  MAP("java.util.Map", "LinkedHashMap"),
  HASH_MAP("java.util.HashMap", "LinkedHashMap"),
  LINKED_HASH_MAP("java.util.LinkedHashMap", "LinkedHashMap"),
  SORTED_MAP("java.util.SortedMap", "TreeMap"),
  NAVIGABLE_MAP("java.util.NavigableMap", "TreeMap"),
  TREE_MAP("java.util.TreeMap", "TreeMap"),
  ENUM_MAP("java.util.EnumMap", "EnumMap");

  private final String javaName;
  private final String implementation;

  Container(String javaName, String implementation) {
    this.javaName = javaName;
    this.implementation = implementation;
  }

  public static Optional<Container> named(String javaName) {
    return Arrays.stream(values()).filter(kind -> kind.javaName.equals(javaName)).findFirst();
  }

  public String javaName() {
    return javaName;
  }

  public String implementation() {
    return implementation;
  }

  public boolean isMap() {
    return implementation.endsWith("Map");
  }

  public boolean isSet() {
    return implementation.endsWith("Set");
  }

  public boolean isSorted() {
    return implementation.startsWith("Tree");
  }

  public boolean isOfEnums() {
    return implementation.startsWith("Enum");
  }
}
