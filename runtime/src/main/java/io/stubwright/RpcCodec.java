package io.stubwright;

import io.stubwright.spi.Codec;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Reads and writes a type with your own codec: on a class, wherever that class appears; on a use of
 * a type, only there. {@link RpcService#codecs} does the same for a class that you cannot annotate.
 * The nearest wins: the use, then the service, then the class.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.TYPE_USE})
public @interface RpcCodec {
  /**
   * A class with an {@link RpcSchema}. Its constructor takes nothing, or a {@code Codec} for each
   * type whose generated codec it needs. It may be generic.
   */
  @SuppressWarnings("rawtypes") // The class literal of a generic codec is raw.
  Class<? extends Codec> value();
}
