package io.stubwright.spi;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An enum as the wire names of its constants. Thread-safe; never blocks. */
public final class EnumCodec<E extends Enum<E>> extends TextCodec<E> {
  private final Names names;
  private final List<E> constants;
  private final int fallback;

  /** Made here, because the enum may have changed since the generated code was compiled. */
  private final int[] positionByOrdinal;

  /**
   * Pairs names with constants by position.
   *
   * @param fallback what an unknown name is read as; null makes it a fault
   */
  public EnumCodec(Names names, List<E> constants, @Nullable E fallback) {
    super(JsonReader.oneOf(names));
    this.names = names;
    this.constants = List.copyOf(constants);
    this.fallback = fallback == null ? JsonReader.UNKNOWN : constants.indexOf(fallback);
    int last = -1;
    for (E constant : constants) {
      last = Math.max(last, ordinal(constant));
    }
    positionByOrdinal = new int[last + 1];
    Arrays.fill(positionByOrdinal, JsonReader.UNKNOWN);
    for (int i = 0; i < constants.size(); i++) {
      positionByOrdinal[ordinal(constants.get(i))] = i;
    }
  }

  @Override
  public @Nullable E read(JsonReader in) {
    int position = in.readOneOf(names, fallback);
    return position == JsonReader.UNKNOWN ? null : constants.get(position);
  }

  @Override
  public void write(JsonWriter out, E value) {
    out.writeOneOf(names, position(out.require(value)));
  }

  @Override
  protected E parse(String text) {
    int position = names.indexOf(text);
    if (position == JsonReader.UNKNOWN && fallback == JsonReader.UNKNOWN) {
      throw new IllegalArgumentException();
    }
    return constants.get(position == JsonReader.UNKNOWN ? fallback : position);
  }

  /** The constant of this name or else the fallback, which may be null. */
  public @Nullable E find(String text, boolean ignoringCase) {
    int position = names.indexOf(text);
    for (int i = 0; ignoringCase && position == JsonReader.UNKNOWN && i < constants.size(); i++) {
      position = names.list().get(i).equalsIgnoreCase(text) ? i : position;
    }
    position = position == JsonReader.UNKNOWN ? fallback : position;
    return position == JsonReader.UNKNOWN ? null : constants.get(position);
  }

  @Override
  public String format(E value) {
    return names.list().get(position(value));
  }

  private int position(E value) {
    int ordinal = ordinal(value);
    if (ordinal >= positionByOrdinal.length || positionByOrdinal[ordinal] == JsonReader.UNKNOWN) {
      throw new IllegalArgumentException(
          value.name() + " was added to its enum after the service was compiled");
    }
    return positionByOrdinal[ordinal];
  }

  @SuppressWarnings("EnumOrdinal") // Only an index into a table of this run.
  private static int ordinal(Enum<?> constant) {
    return constant.ordinal();
  }
}
