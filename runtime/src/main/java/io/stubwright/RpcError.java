package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an exception class, checked or not, a JSON-RPC error code. A method declares it with {@code
 * throws}, and the generated client throws the same class.
 *
 * <p>To carry data, the class has a {@code data()} method and a constructor that takes that type.
 * Otherwise it needs a constructor of {@code ()} or {@code (String)}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface RpcError {
  /** The error code. It may be any, even one of the protocol's own. */
  int code();

  /** The message in the OpenRPC document, and on the wire when the exception has none. */
  String message();
}
