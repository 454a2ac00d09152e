package io.stubwright.spi;

import io.stubwright.internal.json.Escapes;
import io.stubwright.internal.json.FaultPaths;
import io.stubwright.internal.json.QuotedName;
import io.stubwright.internal.json.ShortDecimals;
import io.stubwright.internal.util.Pool;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/**
 * Writes compact JSON as UTF-8 into memory, so that a value that fails half way is never sent.
 * Commas are put in for the caller.
 *
 * <p>For one thread at a time; never blocks.
 */
public final class JsonWriter implements AutoCloseable {
  private static final Pool<byte[]> BUFFERS = new Pool<>();
  private static final int FIRST_SIZE = 4096;
  private static final int LARGEST_POOLED = 1 << 19;
  private static final int CHARS_PER_STEP = 1024;
  private static final byte[] CLOSED = {};
  private static final byte[] NULL = {'n', 'u', 'l', 'l'};
  private static final byte[] TRUE = {'t', 'r', 'u', 'e'};
  private static final byte[] FALSE = {'f', 'a', 'l', 's', 'e'};

  private final int maxDepth;
  private byte[] buffer;
  private int size;
  private int depth;
  private boolean afterValue;
  private int pathStart;
  private boolean checksConstraints;
  private boolean omitsNullMembers;
  private boolean nullMeansDefault;

  private JsonWriter(byte[] buffer, int maxDepth) {
    this.buffer = buffer;
    this.maxDepth = maxDepth;
  }

  /**
   * Opens an empty writer.
   *
   * @param maxDepth how deep arrays and objects may nest, which also ends a cycle of objects
   */
  public static JsonWriter open(int maxDepth) {
    byte[] pooled = BUFFERS.take();
    return new JsonWriter(pooled == null ? new byte[FIRST_SIZE] : pooled, maxDepth);
  }

  /** As {@link #open(int)}, with what a dialect says about null. */
  public static JsonWriter open(int maxDepth, boolean omitsNullMembers, boolean nullMeansDefault) {
    JsonWriter out = open(maxDepth);
    out.omitsNullMembers = omitsNullMembers;
    out.nullMeansDefault = nullMeansDefault;
    return out;
  }

  /** Whether an optional member that is null is written. */
  public boolean writesNullMembers() {
    return !omitsNullMembers;
  }

  /** Whether null may be written at a position that has a default. */
  public boolean nullMeansDefault() {
    return nullMeansDefault;
  }

  /** Starts an object. */
  public void beginObject() {
    begin('{');
  }

  /** Ends an object. */
  public void endObject() {
    end('}');
  }

  /** Starts an array. */
  public void beginArray() {
    begin('[');
  }

  /** Ends an array. */
  public void endArray() {
    end(']');
  }

  /** Writes a member's name, the one at {@code index}. */
  public void name(Names names, int index) {
    writeOneOf(names, index);
    buffer[size++] = ':';
    afterValue = false;
  }

  /** Writes a member's name. */
  public void name(String name) {
    writeString(name);
    reserve(1);
    buffer[size++] = ':';
    afterValue = false;
  }

  /** Writes {@code null}. */
  public void writeNull() {
    writeRaw(NULL, 0, NULL.length);
  }

  /** Writes {@code true} or {@code false}. */
  public void writeBoolean(boolean value) {
    byte[] text = value ? TRUE : FALSE;
    writeRaw(text, 0, text.length);
  }

  /** Writes a whole number. */
  public void writeLong(long value) {
    startValue(20);
    size = NumberOutput.outputLong(value, buffer, size);
  }

  /** Writes a number. JSON has no NaN or infinity, so those are violations. */
  public void writeDouble(double value) {
    reserve(ShortDecimals.LONGEST);
    int end = ShortDecimals.write(value, buffer, afterValue ? size + 1 : size);
    if (end >= 0) {
      startValue(0);
      size = end;
      return;
    }
    if (!Double.isFinite(value)) {
      throw violation("must be finite, not " + value);
    }
    writeNumberText(NumberOutput.toString(value, true));
  }

  /** Writes a number with the digits that a {@code float} needs. */
  public void writeFloat(float value) {
    if (!Float.isFinite(value)) {
      throw violation("must be finite, not " + value);
    }
    writeNumberText(NumberOutput.toString(value, true));
  }

  /** Writes text that the caller knows to be a JSON number. */
  public void writeNumberText(String number) {
    startValue(number.length());
    for (int i = 0; i < number.length(); i++) {
      buffer[size++] = (byte) number.charAt(i);
    }
  }

  /** Writes the name at {@code index} as a string. */
  public void writeOneOf(Names names, int index) {
    QuotedName name = names.table.get(index);
    startValue(name.length() + QuotedName.SLACK);
    size = name.copyTo(buffer, size);
  }

  /** Writes a string; null is a violation. */
  public void writeString(@Nullable String value) {
    String text = require(value);
    startValue(2);
    buffer[size++] = '"';
    for (int next = 0; next < text.length(); ) {
      int end = Math.min(text.length(), next + CHARS_PER_STEP);
      reserve((end - next) * Escapes.MOST_BYTES_PER_CHAR + 1);
      if (end < text.length()
          && Character.isSurrogatePair(text.charAt(end - 1), text.charAt(end))) {
        end--;
      }
      size = Escapes.encode(text, next, end, buffer, size);
      next = end;
    }
    buffer[size++] = '"';
  }

  /** Writes {@code json[from, to)}, which the caller knows to be one JSON value in UTF-8. */
  public void writeRaw(byte[] json, int from, int to) {
    startValue(to - from);
    System.arraycopy(json, from, buffer, size, to - from);
    size += to - from;
  }

  /** Returns the value that is about to be written; null is a violation. */
  public <T> T require(@Nullable T value) {
    if (value == null) {
      throw violation("must not be null");
    }
    return value;
  }

  /** Returns the key of a map that is about to be written; null is a violation. */
  public <T> T requireKey(@Nullable T key) {
    if (key == null) {
      name("null");
      throw violation("must not have null as its key");
    }
    return key;
  }

  /** The exception to throw when the value about to be written breaks its contract. */
  public IllegalArgumentException violation(String message) {
    return violationInside("", message);
  }

  /** As {@link #violation}, for what is at this path inside the value. */
  IllegalArgumentException violationInside(String inner, String message) {
    String outer = nextPath();
    String path = outer.isEmpty() || inner.isEmpty() ? outer + inner : outer + "." + inner;
    return new IllegalArgumentException((path.isEmpty() ? "the value" : path) + " " + message);
  }

  /**
   * Whether codecs check validation constraints. A server does so on its results; a client leaves
   * its arguments for the server to judge.
   */
  public boolean checksConstraints() {
    return checksConstraints;
  }

  /** Lets the paths of violations start at the next value. */
  public void startPaths(boolean checkConstraints) {
    this.pathStart = size + (afterValue ? 1 : 0);
    this.checksConstraints = checkConstraints;
  }

  /** How many bytes are written. */
  public int size() {
    return size;
  }

  /** A place to which {@link #reset} can return. */
  public long mark() {
    return (long) size << 32 | (long) depth << 1 | (afterValue ? 1 : 0);
  }

  /** Discards all that was written since {@code mark}. */
  public void reset(long mark) {
    size = (int) (mark >>> 32);
    depth = (int) mark >>> 1;
    afterValue = (mark & 1) != 0;
  }

  /** A copy of what is written. */
  public byte[] toByteArray() {
    return Arrays.copyOf(buffer, size);
  }

  /** Gives back the buffer. The writer is of no use afterwards. */
  @Override
  public void close() {
    if (buffer.length >= FIRST_SIZE && buffer.length <= LARGEST_POOLED) {
      BUFFERS.give(buffer);
    }
    buffer = CLOSED;
  }

  private void begin(char bracket) {
    if (depth >= maxDepth) {
      throw violation("nests deeper than " + maxDepth + " levels, or contains itself");
    }
    depth++;
    startValue(1);
    buffer[size++] = (byte) bracket;
    afterValue = false;
  }

  private void end(char bracket) {
    depth--;
    reserve(1);
    buffer[size++] = (byte) bracket;
    afterValue = true;
  }

  private void startValue(int length) {
    reserve(length + 1);
    if (afterValue) {
      buffer[size++] = ',';
    }
    afterValue = true;
  }

  private void reserve(int length) {
    if (buffer.length - size < length) {
      buffer = Arrays.copyOf(buffer, Math.max(buffer.length * 2, Math.addExact(size, length)));
    }
  }

  /** Reads the path back from the output, so that sound values pay nothing for paths. */
  private String nextPath() {
    long mark = mark();
    writeNull();
    String path = FaultPaths.ofLast(buffer, pathStart < size ? pathStart : 0, size);
    reset(mark);
    return path;
  }
}
