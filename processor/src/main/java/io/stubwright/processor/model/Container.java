package io.stubwright.processor.model;

import com.palantir.javapoet.ClassName;
import java.util.Arrays;
import java.util.Optional;

/**
 * The collection and map types. Each is read into a class of {@code java.util}, from which some are
 * then copied.
 */
public enum Container {
  ITERABLE("java.lang.Iterable", "ArrayList"),
  COLLECTION("java.util.Collection", "ArrayList"),
  SEQUENCED_COLLECTION("java.util.SequencedCollection", "ArrayList"),
  LIST("java.util.List", "ArrayList"),
  ARRAY_LIST("java.util.ArrayList", "ArrayList"),
  LINKED_LIST("java.util.LinkedList", "LinkedList"),
  QUEUE("java.util.Queue", "LinkedList"),
  DEQUE("java.util.Deque", "LinkedList"),
  VECTOR("java.util.Vector", "Vector"),
  STACK("java.util.Stack", "Stack"),
  SET("java.util.Set", "LinkedHashSet"),
  SEQUENCED_SET("java.util.SequencedSet", "LinkedHashSet"),
  HASH_SET("java.util.HashSet", "LinkedHashSet"),
  LINKED_HASH_SET("java.util.LinkedHashSet", "LinkedHashSet"),
  SORTED_SET("java.util.SortedSet", "TreeSet"),
  NAVIGABLE_SET("java.util.NavigableSet", "TreeSet"),
  TREE_SET("java.util.TreeSet", "TreeSet"),
  ENUM_SET("java.util.EnumSet", "EnumSet"),
  MAP("java.util.Map", "LinkedHashMap"),
  SEQUENCED_MAP("java.util.SequencedMap", "LinkedHashMap"),
  HASH_MAP("java.util.HashMap", "LinkedHashMap"),
  LINKED_HASH_MAP("java.util.LinkedHashMap", "LinkedHashMap"),
  SORTED_MAP("java.util.SortedMap", "TreeMap"),
  NAVIGABLE_MAP("java.util.NavigableMap", "TreeMap"),
  TREE_MAP("java.util.TreeMap", "TreeMap"),
  ENUM_MAP("java.util.EnumMap", "EnumMap"),

  ARRAY_DEQUE("java.util.ArrayDeque", "ArrayList", "ArrayDeque"),
  COPY_ON_WRITE_LIST(
      "java.util.concurrent.CopyOnWriteArrayList", "ArrayList", "CopyOnWriteArrayList"),
  CONCURRENT_QUEUE(
      "java.util.concurrent.ConcurrentLinkedQueue", "ArrayList", "ConcurrentLinkedQueue"),
  BLOCKING_QUEUE("java.util.concurrent.BlockingQueue", "ArrayList", "LinkedBlockingQueue"),
  SKIP_LIST_SET("java.util.concurrent.ConcurrentSkipListSet", "TreeSet", "ConcurrentSkipListSet"),
  CONCURRENT_MAP("java.util.concurrent.ConcurrentMap", "LinkedHashMap", "ConcurrentHashMap"),
  CONCURRENT_HASH_MAP(
      "java.util.concurrent.ConcurrentHashMap", "LinkedHashMap", "ConcurrentHashMap"),
  SKIP_LIST_MAP("java.util.concurrent.ConcurrentSkipListMap", "TreeMap", "ConcurrentSkipListMap"),

  IMMUTABLE_COLLECTION(
      "com.google.common.collect.ImmutableCollection", "ArrayList", "ImmutableList"),
  IMMUTABLE_LIST("com.google.common.collect.ImmutableList", "ArrayList", "ImmutableList"),
  IMMUTABLE_SET("com.google.common.collect.ImmutableSet", "LinkedHashSet", "ImmutableSet"),
  IMMUTABLE_SORTED_SET(
      "com.google.common.collect.ImmutableSortedSet", "TreeSet", "ImmutableSortedSet"),
  IMMUTABLE_MAP("com.google.common.collect.ImmutableMap", "LinkedHashMap", "ImmutableMap"),
  IMMUTABLE_SORTED_MAP(
      "com.google.common.collect.ImmutableSortedMap", "TreeMap", "ImmutableSortedMap");

  private final String javaName;
  private final String implementation;
  private final String copy;

  Container(String javaName, String implementation) {
    this(javaName, implementation, "");
  }

  Container(String javaName, String implementation, String copy) {
    this.javaName = javaName;
    this.implementation = implementation;
    this.copy = copy;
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

  /** The class that what was read is copied into, if any. */
  public Optional<ClassName> copy() {
    return copy.isEmpty()
        ? Optional.empty()
        : Optional.of(ClassName.bestGuess(javaName).peerClass(copy));
  }

  /** The container that is read first: this one, unless it is a copy or cannot be added to. */
  public Container filled() {
    return copy.isEmpty() && this != ITERABLE
        ? this
        : named("java.util." + implementation).orElseThrow();
  }

  /** Whether its elements, or the values of a map, can be null. */
  public boolean takesNull() {
    return copy.isEmpty() ? isMap() || !(isSorted() || isOfEnums()) : this == COPY_ON_WRITE_LIST;
  }

  public boolean isImmutable() {
    return copy.startsWith("Immutable");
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
