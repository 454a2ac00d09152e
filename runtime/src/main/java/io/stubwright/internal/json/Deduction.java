package io.stubwright.internal.json;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Tells objects apart by the names of their members, as Jackson does: each name rules out the
 * variants that lack it, and the first that leaves only one decides. Immutable.
 */
public final class Deduction {
  /** No variant, or more than one, has all the names. */
  public static final int UNDECIDED = -1;

  private final NameTable names;
  private final BitSet all = new BitSet();

  /** For each name, the variants that have it. */
  private final List<BitSet> holders = new ArrayList<>();

  private final Map<Integer, List<String>> members;
  private final int otherwise;

  /**
   * Takes the names of each variant's members, by the variant's position.
   *
   * @param otherwise the variant where no name decides, or {@link #UNDECIDED}
   */
  public Deduction(Map<Integer, List<String>> members, int otherwise) {
    this.members = Map.copyOf(members);
    this.otherwise = otherwise;
    Map<String, BitSet> byName = new TreeMap<>();
    members.forEach(
        (variant, own) -> {
          all.set(variant);
          own.forEach(name -> byName.computeIfAbsent(name, unused -> new BitSet()).set(variant));
        });
    holders.addAll(byName.values());
    this.names = new NameTable(List.copyOf(byName.keySet()), Map.of());
  }

  /** What is known of one object from the members met so far. */
  final class Guess {
    private final BitSet left = (BitSet) all.clone();
    private boolean isEmpty = true;
    int variant = UNDECIDED;

    /** Moves to the next member's value; false at the object's end, where it decides at last. */
    boolean next(Tokens object) {
      int name = object.nextMember(names);
      if (variant == UNDECIDED && name == Tokens.END) {
        variant = atEnd();
      } else if (variant == UNDECIDED && name >= 0) {
        left.and(holders.get(name));
        variant = left.cardinality() == 1 ? left.nextSetBit(0) : UNDECIDED;
      }
      isEmpty &= name == Tokens.END;
      return name != Tokens.END;
    }

    /**
     * Jackson gives up on a variant whose members another has too. It could then never be read, so
     * here the one that has nothing but the shared members is taken.
     */
    private int atEnd() {
      for (int one = left.nextSetBit(0); one >= 0; one = left.nextSetBit(one + 1)) {
        boolean mayTake = otherwise == UNDECIDED || (isEmpty && membersOf(one).isEmpty());
        if (mayTake && isLeast(one)) {
          return one;
        }
      }
      return otherwise;
    }

    private boolean isLeast(int one) {
      List<String> own = membersOf(one);
      return left.stream()
          .filter(other -> other != one)
          .mapToObj(Deduction.this::membersOf)
          .allMatch(other -> other.size() > own.size() && other.containsAll(own));
    }
  }

  private List<String> membersOf(int variant) {
    return Objects.requireNonNull(members.get(variant));
  }
}
