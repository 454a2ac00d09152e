package io.stubwright.spi;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the time that one hash set or map takes to read. Such a collection compares each new
 * element with all that have its hash code, and a sender can choose thousands that have the same.
 *
 * <p>Each comparison is charged at the weight of both sides: their bytes, and what was charged for
 * the sets inside them. All sets and maps of a reader draw on one allowance, which grows with the
 * bytes read. An element that would overdraw it is a fault, and the rest are skipped.
 *
 * <p>For the thread of its reader; never blocks.
 */
public final class HashGuard {
  /** Lets several hundred large objects share one hash code, as entities often do. */
  private static final long FREE_WORK = 1L << 26;

  /** About 128 comparisons for each element. The largest grid of points in 10 MiB needs 70. */
  private static final long WORK_PER_BYTE = 256;

  /** The most that an element takes in the tally, which is thrown away at the end. */
  private static final long TALLY_BYTES = 64;

  private final JsonReader in;
  private final HashTally tally = new HashTally();

  // Where the reader stood before the current element.
  private int bytesBefore;
  private long workBefore;

  private int tallied;
  private boolean refused;

  /** Guards the array or object that the reader has just begun. */
  public HashGuard(JsonReader in) {
    this.in = in;
    in.openGuards++;
    mark();
  }

  /** As {@link JsonReader#nextElement}; after a refusal it skips to the array's end. */
  public boolean nextElement() {
    mark();
    while (in.nextSetElement()) {
      if (!refused) {
        return true;
      }
      in.skip();
    }
    end();
    return false;
  }

  /** As {@link JsonReader#nextName}; after a refusal it skips to the object's end. */
  public @Nullable String nextName() {
    String name = in.nextName();
    while (refused && name != null) {
      in.skip();
      name = in.nextName();
    }
    if (name == null) {
      end();
    }
    return name;
  }

  private void mark() {
    bytesBefore = in.bytesRead();
    workBefore = in.hashWork;
  }

  /** Ends the guard. Only a caller that steps through the reader by itself needs to call it. */
  public void end() {
    in.count(-TALLY_BYTES * tallied);
    in.openGuards--;
  }

  /** Adds the element that was just read to the set, or records a fault. */
  public <T extends @Nullable Object> void add(Set<T> set, T element) {
    add(set, element, 0);
  }

  /** As {@link #add(Set, Object)}, for an element with bytes that were read earlier and kept. */
  public <T extends @Nullable Object> void add(Set<T> set, T element, long keptBytes) {
    int hash = Objects.hashCode(element);
    // Hashing walks the whole element, as does each later comparison of the set around it.
    in.hashWork += in.bytesRead() - bytesBefore + keptBytes;
    long weight = in.hashWork - workBefore;
    if (charge(hash, weight, "elements of this set") && set.add(element)) {
      tally(hash, weight);
    }
    mark();
  }

  /**
   * Whether the key, which was parsed from the name, may go into the map. If not, it is a fault.
   */
  public boolean admits(Object key, String name) {
    return admits(key.hashCode(), name.length() + 1L, "keys of this map");
  }

  /**
   * Whether an element of this weight may go into the set after the reader has passed it, as one
   * that stood there as an id does. If not, it is a fault.
   */
  public boolean admitsLate(Object element, long weight) {
    in.hashWork += weight;
    return admits(element.hashCode(), weight, "elements of this set");
  }

  private boolean admits(int hash, long weight, String others) {
    boolean admitted = charge(hash, weight, others);
    tally(hash, weight);
    return admitted;
  }

  private void tally(int hash, long weight) {
    in.count(TALLY_BYTES);
    tallied++;
    tally.add(hash, weight);
  }

  private boolean charge(int hash, long weight, String others) {
    long work = in.hashWork + tally.cost(hash, weight);
    refused = work > FREE_WORK + WORK_PER_BYTE * in.bytesRead();
    if (refused) {
      in.fault("has the same hash code as too many other " + others);
    } else {
      in.hashWork = work;
    }
    return !refused;
  }
}
