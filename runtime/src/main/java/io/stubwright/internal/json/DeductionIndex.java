package io.stubwright.internal.json;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead for the variant of an object that has no tag. If it must pass over arrays or objects
 * for that, it decides for all the objects inside too, so nesting costs one more pass in all.
 */
public final class DeductionIndex {
  private record Open(Deduction.@Nullable Guess guess, int entry) {}

  private final Deduction deduction;
  private final LongConsumer meter;

  /** Where each object starts, in ascending order, and its variant. */
  private int[] starts = new int[16];

  private int[] variants = new int[16];
  private int size;
  private int scannedTo;

  /** Takes what is told the bytes of heap that the index grows by. */
  public DeductionIndex(Deduction deduction, LongConsumer meter) {
    this.deduction = deduction;
    this.meter = meter;
  }

  /** The variant of the object at which {@code object} stands, and stays. */
  public int find(Tokens object) {
    if (object.start() >= scannedTo) {
      Tokens ahead = object.fork();
      Deduction.Guess guess = deduction.new Guess();
      boolean more;
      do {
        more = guess.next(ahead);
      } while (more && guess.variant == Deduction.UNDECIDED && ahead.token() > Tokens.ARRAY);
      if (!more || guess.variant != Deduction.UNDECIDED) {
        return guess.variant;
      }
      scan(object.fork());
    }
    return variants[Arrays.binarySearch(starts, 0, size, object.start())];
  }

  private void scan(Tokens ahead) {
    size = 0;
    Deque<Open> open = new ArrayDeque<>(List.of(enter(ahead)));
    while (!open.isEmpty()) {
      Open inner = open.element();
      Deduction.Guess guess = inner.guess();
      if (guess == null ? ahead.nextElement() : guess.next(ahead)) {
        if (ahead.token() <= Tokens.ARRAY) {
          open.push(enter(ahead));
        }
      } else {
        open.pop();
        if (guess != null) {
          variants[inner.entry()] = guess.variant;
        }
      }
    }
    scannedTo = ahead.position();
  }

  private Open enter(Tokens container) {
    if (container.token() == Tokens.ARRAY) {
      return new Open(null, 0);
    }
    if (size == starts.length) {
      meter.accept(2L * Integer.BYTES * size);
      starts = Arrays.copyOf(starts, 2 * size);
      variants = Arrays.copyOf(variants, 2 * size);
    }
    starts[size] = container.start();
    return new Open(deduction.new Guess(), size++);
  }
}
