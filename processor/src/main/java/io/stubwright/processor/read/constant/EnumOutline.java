package io.stubwright.processor.read.constant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What an enum's code does, whether that was read from source or from class files. */
final class EnumOutline {
  /** A call of a constructor, by its key among {@link #constructors}. */
  record Making(String constructor, List<Term> arguments) {}

  /**
   * A constructor whose every assignment is understood.
   *
   * @param first the constructor that it starts with, if that is one of the enum's
   */
  record Constructor(@Nullable Making first, Map<String, Term> fields) {}

  /** A constant, with the methods of no arguments that its own body has. */
  record Constant(String name, Making making, Map<String, Term> getters) {}

  final List<Constant> constants = new ArrayList<>();
  final Map<String, Constructor> constructors = new HashMap<>();

  /** What each method of no arguments returns. */
  final Map<String, Term> getters = new HashMap<>();

  /** The fields that something but a constructor sets. */
  final Set<String> changed = new HashSet<>();
}
