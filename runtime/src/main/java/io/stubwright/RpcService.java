package io.stubwright;

import io.stubwright.spi.Codec;
import io.stubwright.spi.Fallback;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an interface as a JSON-RPC service. For {@code Accounts} the processor writes {@code
 * AccountsDispatcher}, {@code AccountsClient}, {@code AccountsErrors} and an OpenRPC document.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface RpcService {
  /** The namespace: {@code "account"} gives {@code account.withdraw}. By default names are bare. */
  String value() default "";

  /** {@link RpcError} classes that any method of the service may return. */
  Class<? extends Throwable>[] errors() default {};

  /**
   * Codecs that take over their type wherever it appears in this service, also a type from a jar or
   * a built-in one. See {@link RpcCodec}.
   */
  @SuppressWarnings("rawtypes") // The class literal of a generic codec is raw.
  Class<? extends Codec>[] codecs() default {};

  /**
   * The rules by which the service's classes become JSON. A service that does not say takes those
   * of a service that it extends.
   */
  Models models() default Models.STRICT;

  /** {@link RpcMixin} types, which annotate classes that cannot be edited. */
  Class<?>[] mixins() default {};

  /**
   * Binds the types that generated code cannot, by reflection: {@code Jackson2Fallback} or {@code
   * Jackson3Fallback} of {@code stubwright-jackson}, or a subclass that gives its own mapper. By
   * default there is none, and such a type is a compile error. A service that does not say takes
   * that of a service that it extends.
   */
  Class<? extends Fallback> fallback() default Fallback.class;

  /**
   * Classes whose codecs are generated once, here, for all services that extend this one. Every
   * type that they reach is shared too. The {@code openrpc.json} and TypeScript of those services
   * then refer to this one's; an {@link RpcApi} gives files that stand alone.
   */
  Class<?>[] shares() default {};

  /** How the generated client sends parameters. Servers accept both ways. */
  ParamStructure paramStructure() default ParamStructure.BY_NAME;
}
