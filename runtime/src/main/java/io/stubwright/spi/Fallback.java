package io.stubwright.spi;

import io.stubwright.internal.json.FaultPaths;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Binds, by reflection, the types that generated code cannot. A service asks for one with {@link
 * io.stubwright.RpcService#fallback}, and {@code stubwright-jackson} has the implementations.
 * Thread-safe once its mix-ins are given.
 */
public interface Fallback {
  /** Takes a mix-in of the service. Generated code calls it before any other method. */
  Fallback mixIn(Class<?> target, Class<?> mixin);

  /** The codec of a type. It looks at the type only when it is first used or checked. */
  <T> Binding<T> bind(Type<T> type);

  /** Names a type with its arguments, as the superclass of an anonymous class. */
  @SuppressWarnings("unused")
  abstract class Type<T> {
    /** For the anonymous class. */
    protected Type() {}
  }

  /** The codec of one type. */
  interface Binding<T> extends Codec<T> {
    /**
     * Called when a dispatcher or client is made.
     *
     * @throws IllegalStateException if JSON of this type could name a class to load
     */
    void check();

    /**
     * This codec, with what holds its values to their constraints.
     *
     * @param ofRead for each value that it has read
     * @param ofResult for each value that it has written, where the writer checks constraints
     */
    default Binding<T> checkedBy(
        BiConsumer<FaultSink, T> ofRead, BiConsumer<FaultSink, T> ofResult) {
      Binding<T> plain = this;
      return new Binding<>() {
        @Override
        public void check() {
          plain.check();
        }

        @Override
        public @Nullable T read(JsonReader in) {
          T value = plain.read(in);
          if (value != null) {
            ofRead.accept(in, value);
          }
          return value;
        }

        @Override
        public void write(JsonWriter out, T value) {
          long start = out.mark();
          // First, since writing ends at a value that contains itself, and the checks would not.
          plain.write(out, value);
          if (out.checksConstraints()) {
            ofResult.accept(
                (steps, message) -> {
                  out.reset(start);
                  throw out.violationInside(FaultPaths.of(steps), message);
                },
                value);
          }
        }
      };
    }
  }
}
