package io.stubwright.internal.wire;

import io.stubwright.RpcDialect;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonReader.Kind;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Moves arguments between the positions of a dialect and those of generated code, which reads and
 * writes one value for each parameter.
 */
public final class Positions {
  private Positions() {}

  /** The {@code params} to send for those that generated code wrote. */
  public static byte[] toWire(byte[] params, MethodSpec<?> method, RpcDialect dialect) {
    boolean spreads = spreadsVarargs(method, dialect);
    if (!spreads && !dialect.omitsTrailingNulls() && !dialect.sendsByPosition()) {
      return params;
    }
    Slice written = Slice.of(params);
    List<String> names = method.params();
    List<Slice> values;
    if (written.kind() == Kind.ARRAY) {
      values = written.elements();
    } else if (dialect.sendsByPosition() && names != null && !names.isEmpty()) {
      values = inOrder(written, names);
    } else {
      return params;
    }
    List<Slice> varargs = List.of();
    if (spreads && values.get(values.size() - 1).kind() == Kind.ARRAY) {
      varargs = values.remove(values.size() - 1).elements();
    }
    if (varargs.isEmpty() && dialect.omitsTrailingNulls()) {
      dropTrailingNulls(values, method);
    }
    values.addAll(varargs);
    try (JsonWriter out = JsonWriter.open(1)) {
      out.beginArray();
      values.forEach(value -> value.writeTo(out));
      out.endArray();
      return out.toByteArray();
    }
  }

  /** Whether {@link #fromWire} has work to do for this method. */
  public static boolean spreadsVarargs(MethodSpec<?> method, RpcDialect dialect) {
    return method.varargs() != MethodSpec.Varargs.NONE && dialect.spreadsVarargs();
  }

  /**
   * Gathers spread varargs in one array. Optional positions before it that did not come are null.
   */
  public static Slice fromWire(Slice sent, MethodSpec<?> method) {
    List<String> names = method.params();
    if (names == null || sent.kind() != Kind.ARRAY) {
      return sent;
    }
    int fixed = names.size() - 1;
    JsonReader in = sent.open();
    try (JsonWriter out = JsonWriter.open(2)) {
      out.beginArray();
      boolean more = in.nextElement();
      for (int position = 0; position < fixed; position++) {
        if (more) {
          sent.part(in).writeTo(out);
          more = in.nextElement();
        } else if (method.isOptional(position)) {
          out.writeNull();
        } else {
          return sent;
        }
      }
      Slice first = more ? sent.part(in) : null;
      more = more && in.nextElement();
      if (!more
          && (first == null ? method.isOptional(fixed) : isGathered(first.kind(), method, fixed))) {
        return sent;
      }
      out.beginArray();
      if (first != null) {
        first.writeTo(out);
      }
      for (; more; more = in.nextElement()) {
        sent.part(in).writeTo(out);
      }
      out.endArray();
      out.endArray();
      return Slice.of(out.toByteArray());
    }
  }

  /**
   * A caller that does not spread is served too, where its array cannot be taken for an element.
   */
  private static boolean isGathered(Kind only, MethodSpec<?> method, int position) {
    return only == Kind.ARRAY
        ? method.varargs() == MethodSpec.Varargs.OF_NO_ARRAYS
        : only == Kind.NULL && method.isOptional(position);
  }

  private static List<Slice> inOrder(Slice object, List<String> names) {
    List<Slice> values = new ArrayList<>(Collections.nCopies(names.size(), Slice.NULL));
    JsonReader in = object.open();
    for (String name; (name = in.nextName()) != null; ) {
      values.set(names.indexOf(name), object.part(in));
    }
    return values;
  }

  private static void dropTrailingNulls(List<Slice> values, MethodSpec<?> method) {
    for (int last = values.size() - 1;
        last >= 0 && method.isOptional(last) && values.get(last).kind() == Kind.NULL;
        last--) {
      values.remove(last);
    }
  }
}
