package io.stubwright.spring.internal.discovery;

import io.stubwright.spring.RpcController;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** The application's {@link RpcController} beans. */
public final class Controllers implements SmartInitializingSingleton {
  /** One exact path. A servlet mapping would read a star as a wildcard. */
  private static final Pattern PATH = Pattern.compile("(/[^/*{}?#;\\s]+)+");

  private final ConfigurableListableBeanFactory beans;
  private final Environment environment;
  private final Map<String, ControllerBean> byName = new LinkedHashMap<>();

  public Controllers(ConfigurableListableBeanFactory beans, Environment environment) {
    this.beans = beans;
    this.environment = environment;
    for (String name : beans.getBeanNamesForType(Object.class, true, false)) {
      if (!ScopedProxyUtils.isScopedTarget(name) && mayBeController(name)) {
        add(name, beans.getBean(name));
      }
    }
  }

  /** Whether an endpoint can be served there. */
  public static boolean isPath(String path) {
    return PATH.matcher(path).matches();
  }

  public List<ControllerBean> all() {
    return List.copyOf(byName.values());
  }

  /**
   * The servlet is registered before most beans exist, when only their declared types are known.
   */
  @Override
  public void afterSingletonsInstantiated() {
    for (String name : beans.getSingletonNames()) {
      if (!byName.containsKey(name) && existsWithAnnotation(name)) {
        throw new SetupException(
            "The bean '%s' is an @RpcController, but its declared type does not show that."
                .formatted(name),
            "Declare its class as the return type of its @Bean method.");
      }
    }
  }

  private boolean mayBeController(String name) {
    Class<?> type = beans.getType(name, false);
    return type != null
        && (beans.findAnnotationOnBean(name, RpcController.class, false) != null
            || existsWithAnnotation(name)
            || (mayBeMadeNow(name) && ServiceInterfaces.hasDispatcher(type)));
  }

  private boolean existsWithAnnotation(String name) {
    Object bean = beans.containsSingleton(name) ? beans.getSingleton(name) : null;
    return bean != null && onClass(AopProxyUtils.ultimateTargetClass(bean)) != null;
  }

  /** A bean that is lazy by the application's own choice is not made just to be looked at. */
  private boolean mayBeMadeNow(String name) {
    if (!beans.containsBeanDefinition(name)) {
      return false;
    }
    BeanDefinition definition = beans.getMergedBeanDefinition(name);
    boolean allAreLazy =
        environment.getProperty("spring.main.lazy-initialization", Boolean.class, false);
    return definition.isSingleton() && (allAreLazy || !definition.isLazyInit());
  }

  private void add(String name, Object bean) {
    Class<?> type = ClassUtils.getUserClass(AopProxyUtils.ultimateTargetClass(bean));
    RpcController annotation = annotationOf(name, type);
    if (annotation == null) {
      return;
    }
    Set<Class<?>> services = ServiceInterfaces.of(type);
    if (services.isEmpty()) {
      throw new SetupException(
          "The @RpcController '%s' (%s) implements no interface that has @RpcService."
              .formatted(name, type.getName()),
          "Declare its methods in an interface with @RpcService, and implement that.");
    }
    for (Class<?> service : services) {
      if (!service.isInstance(bean)) {
        throw new SetupException(
            "The proxy of the @RpcController '%s' does not implement %s."
                .formatted(name, service.getName()),
            "Add that interface to the proxy, or let it proxy the class.");
      }
    }
    byName.put(name, new ControllerBean(name, bean, type, paths(name, annotation), services));
  }

  private @Nullable RpcController annotationOf(String name, Class<?> type) {
    for (Class<?> implemented : ClassUtils.getAllInterfacesForClassAsSet(type)) {
      if (AnnotatedElementUtils.hasAnnotation(implemented, RpcController.class)) {
        // Every bean of that type would be served, its clients too.
        throw new SetupException(
            "@RpcController is on the interface " + implemented.getName() + ".",
            "Move it to the class that is to be served.");
      }
    }
    RpcController declared = onBeanMethod(name);
    return declared != null ? declared : onClass(type);
  }

  private @Nullable RpcController onBeanMethod(String name) {
    // A scoped proxy's definition has no method; that of its target has.
    String target = ScopedProxyUtils.getTargetBeanName(name);
    String defined = beans.containsBeanDefinition(target) ? target : name;
    Method method =
        beans.containsBeanDefinition(defined)
                && beans.getMergedBeanDefinition(defined) instanceof RootBeanDefinition definition
            ? definition.getResolvedFactoryMethod()
            : null;
    return method == null
        ? null
        : AnnotatedElementUtils.findMergedAnnotation(method, RpcController.class);
  }

  private static @Nullable RpcController onClass(Class<?> type) {
    return AnnotatedElementUtils.findMergedAnnotation(type, RpcController.class);
  }

  private Set<String> paths(String name, RpcController annotation) {
    List<String> paths =
        Stream.of(annotation.value()).map(environment::resolveRequiredPlaceholders).toList();
    if (paths.isEmpty() || !paths.stream().allMatch(Controllers::isPath)) {
      throw new SetupException(
          "The @RpcController '%s' cannot be served at %s.".formatted(name, paths),
          "Give it a path such as \"/rpc\", which starts with a slash, does not end with one, and"
              + " has no wildcard or variable.");
    }
    return new LinkedHashSet<>(paths);
  }
}
