package io.stubwright.jackson.internal.tokens;

import io.stubwright.spi.Fallback;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads and writes one type through Jackson. Thread-safe. */
final class JacksonCodec<T> implements Fallback.Binding<T> {
  private static final Logger LOG = LoggerFactory.getLogger(JacksonCodec.class);

  private final Supplier<Mapper> mapper;
  private final Type type;
  private volatile Mapper.@Nullable Prepared prepared;

  JacksonCodec(Supplier<Mapper> mapper, Type type) {
    this.mapper = mapper;
    this.type = type;
  }

  @Override
  public void check() {
    prepared();
  }

  @Override
  @SuppressWarnings("unchecked")
  public @Nullable T read(JsonReader in) {
    Mapper.Prepared jackson = prepared();
    TokenCursor tokens = new TokenCursor(in);
    JsonReader outer = GuardedValues.readFrom(in);
    try {
      Object value = jackson.read(tokens);
      tokens.finish();
      return (T) value;
    } catch (IOException | RuntimeException failure) {
      tokens.throwIfBroken();
      Fault fault = tokens.hasFault() ? null : explain(failure);
      tokens.finish();
      if (fault != null) {
        in.faultInside(fault.steps(), fault.message());
      }
      return null;
    } finally {
      GuardedValues.readFrom(outer);
    }
  }

  private Fault explain(Exception failure) {
    NamesAClass.throwIfCauseOf(failure);
    Fault fault = mapper.get().explain(failure);
    if (fault == null) {
      throw new IllegalStateException("Jackson cannot read " + type.getTypeName(), failure);
    }
    LOG.debug("Jackson refused a value of {}", type, failure);
    return fault;
  }

  @Override
  public void write(JsonWriter out, T value) {
    Mapper.Prepared jackson = prepared();
    TokenSink tokens = new TokenSink(out);
    Object given = out.require(value);
    try {
      jackson.write(tokens, given);
      tokens.finish();
    } catch (IOException | RuntimeException failure) {
      throw tokens.explain(failure);
    }
  }

  private Mapper.Prepared prepared() {
    Mapper.Prepared known = prepared;
    if (known == null) {
      known = mapper.get().prepare(type);
      prepared = known;
    }
    return known;
  }
}
