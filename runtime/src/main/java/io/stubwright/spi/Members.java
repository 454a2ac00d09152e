package io.stubwright.spi;

import java.util.BitSet;

/**
 * Tracks which members of an object came: in the bits of a {@code long}, or past 64 members in a
 * {@link BitSet}. Holds no state and never blocks.
 */
public final class Members {
  private Members() {}

  /** Adds a member to those seen. Seeing it again is a fault; an unknown one changes nothing. */
  public static long see(JsonReader in, long seen, int member) {
    if (member < 0) {
      return seen;
    }
    if (has(seen, member)) {
      in.fault("is given twice");
    }
    return seen | 1L << member;
  }

  /** Adds a member to those seen. Seeing it again is a fault; an unknown one changes nothing. */
  public static BitSet see(JsonReader in, BitSet seen, int member) {
    if (member >= 0) {
      if (seen.get(member)) {
        in.fault("is given twice");
      }
      seen.set(member);
    }
    return seen;
  }

  /** Records a fault for an element past the last of a tuple, and passes over it. */
  public static void surplus(JsonReader in, Names names) {
    in.fault("is one too many: the array holds " + names.table.size());
    in.skip();
  }

  /** Whether the member came. */
  public static boolean has(long seen, int member) {
    return (seen & 1L << member) != 0;
  }

  /** Whether the member came. */
  public static boolean has(BitSet seen, int member) {
    return seen.get(member);
  }

  /** Records a fault for each member whose bit is in {@code required} and that did not come. */
  public static void require(JsonReader in, Names names, long seen, long required) {
    for (long missing = required & ~seen; missing != 0; missing &= missing - 1) {
      in.faultAt(names.list().get(Long.numberOfTrailingZeros(missing)), "is required");
    }
  }

  /** Records a fault for each member whose bit is in {@code required} and that did not come. */
  public static void require(JsonReader in, Names names, BitSet seen, long... required) {
    for (int member = 0; member < names.table.size(); member++) {
      if (has(required[member / Long.SIZE], member) && !seen.get(member)) {
        in.faultAt(names.list().get(member), "is required");
      }
    }
  }
}
