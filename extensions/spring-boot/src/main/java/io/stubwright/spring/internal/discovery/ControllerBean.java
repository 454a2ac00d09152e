package io.stubwright.spring.internal.discovery;

import io.stubwright.spi.Dispatcher;
import java.util.List;
import java.util.Set;

/**
 * A bean that is served.
 *
 * @param bean as Spring hands it out, which may be a proxy
 * @param type the class behind the proxy
 */
public record ControllerBean(
    String name, Object bean, Class<?> type, Set<String> paths, Set<Class<?>> services) {

  public List<Dispatcher> dispatchers() {
    return services.stream().map(service -> ServiceInterfaces.dispatcher(service, bean)).toList();
  }
}
