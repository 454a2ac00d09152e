package io.stubwright;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Writes one OpenRPC document for several services, and checks that their names and error codes do
 * not clash.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.TYPE, ElementType.PACKAGE})
public @interface RpcApi {
  /** The title of the document. */
  String title();

  /** The version of the API. */
  String version();

  /** The {@link RpcService} interfaces that the document describes. */
  Class<?>[] services();
}
