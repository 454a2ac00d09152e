package io.stubwright.spi;

import java.util.concurrent.ThreadLocalRandom;

/**
 * How many elements of one collection have each hash code, and what they weigh together. It is one
 * array with open addressing, since a map of boxes would cost more than the set that it guards.
 */
final class HashTally {
  /** More than any allowance, and small enough to add to one. */
  private static final double GREATEST_COST = 0x1p60;

  /** Keeps a sender from choosing hash codes that crowd this table too. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  /** Two longs a slot: the count above the hash code, and the weight. An empty slot is 0. */
  private long[] slots = new long[16];

  private int used;

  /** The work of comparing an element of this weight with all that have its hash code. */
  long cost(int hash, long weight) {
    int slot = find(hash);
    double count = (double) (slots[slot] >>> Integer.SIZE);
    return (long) Math.min(count * weight + slots[slot + 1], GREATEST_COST);
  }

  void add(int hash, long weight) {
    int slot = find(hash);
    long count = slots[slot] >>> Integer.SIZE;
    slots[slot] = (count + 1) << Integer.SIZE | Integer.toUnsignedLong(hash);
    slots[slot + 1] += weight;
    if (count == 0 && ++used > slots.length / 8 * 3) {
      grow();
    }
  }

  private int find(int hash) {
    long mixed = (hash ^ seed) * 0x9E3779B97F4A7C15L;
    mixed = (mixed ^ mixed >>> Integer.SIZE) * 0xBF58476D1CE4E5B9L;
    int mask = slots.length - 2;
    int slot = (int) (mixed >>> Integer.SIZE) & mask;
    while (slots[slot] != 0 && (int) slots[slot] != hash) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[old.length * 2];
    for (int from = 0; from < old.length; from += 2) {
      if (old[from] != 0) {
        System.arraycopy(old, from, slots, find((int) old[from]), 2);
      }
    }
  }
}
