package io.stubwright.internal.json;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks into the value at a scanner, which stays there, to find which variant it is. The first time
 * that an array or object must be passed over, one scan notes where all of them in that value end.
 * Every later look jumps, so nested variants cost one more pass and not one for each level.
 */
public final class Lookahead {
  private static final int[] NONE = {};
  private static final int FIRST_CAPACITY = 16;

  private final Tokens cursor;
  private final LongConsumer meter;
  private final Map<String, NameTable> tags = new HashMap<>();

  /** Where each array and object starts, in ascending order, and where it ends. */
  private int[] starts = NONE;

  private int[] ends = NONE;
  private int size;
  private int scannedTo;

  /** Takes what is told the bytes of heap that the notes grow by. */
  public Lookahead(Tokens cursor, LongConsumer meter) {
    this.cursor = cursor;
    this.meter = meter;
  }

  /** The value of this member in the object at the cursor. A variant's name may be a number. */
  public @Nullable String tag(String member) {
    NameTable tag = tags.computeIfAbsent(member, name -> new NameTable(List.of(name), Map.of()));
    Tokens ahead = cursor.fork();
    for (int name; (name = ahead.nextMember(tag)) != Tokens.END; skip(ahead)) {
      if (name == 0 && ahead.token() == Tokens.STRING) {
        return ahead.string();
      } else if (name == 0 && ahead.token() == Tokens.NUMBER) {
        return ahead.numberText();
      }
    }
    return null;
  }

  /** The variant of the object at the cursor, by the names of its members. */
  public int deduce(Deduction deduction) {
    Tokens ahead = cursor.fork();
    Deduction.Guess guess = deduction.new Guess();
    while (guess.next(ahead) && guess.variant == Deduction.UNDECIDED) {
      skip(ahead);
    }
    return guess.variant;
  }

  /** Passes over the value at a fork, which is somewhere inside the value at the cursor. */
  public void skip(Tokens ahead) {
    if (ahead.token() <= Tokens.ARRAY) {
      if (ahead.start() >= scannedTo) {
        scan(cursor.fork());
      }
      ahead.leaveAt(ends[Arrays.binarySearch(starts, 0, size, ahead.start())]);
    }
  }

  private void scan(Tokens ahead) {
    size = 0;
    int open = enter(ahead, -1);
    while (open >= 0) {
      if (!ahead.next()) {
        int outer = ends[open];
        ends[open] = ahead.position();
        open = outer;
      } else if (ahead.token() <= Tokens.ARRAY) {
        open = enter(ahead, open);
      }
    }
    scannedTo = ahead.position();
  }

  /** Until a container's end is known, its place holds the entry of the container around it. */
  private int enter(Tokens container, int outer) {
    if (size == starts.length) {
      int capacity = Math.max(FIRST_CAPACITY, 2 * size);
      meter.accept(2L * Integer.BYTES * (capacity - size));
      starts = Arrays.copyOf(starts, capacity);
      ends = Arrays.copyOf(ends, capacity);
    }
    starts[size] = container.start();
    ends[size] = outer;
    return size++;
  }
}
