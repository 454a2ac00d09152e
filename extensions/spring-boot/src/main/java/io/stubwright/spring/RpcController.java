package io.stubwright.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.stereotype.Component;

/**
 * Marks a bean whose {@link io.stubwright.RpcService} interfaces are served on the application's
 * own port, behind its filters. POST, GET, streams and WebSocket all use one path, which several
 * beans may share. The bean is called through its proxy, on many threads at once.
 *
 * <p>Put it on a class, which component scanning then finds, or on a {@code @Bean} method.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@Component
public @interface RpcController {
  /** The paths, within the context path. They may hold <code>${placeholders}</code>. */
  // An array, because Spring takes a stereotype's String value for the name of the bean.
  String[] value() default "/rpc";
}
