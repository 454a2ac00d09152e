package io.stubwright.spring.internal.client;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.spring.RpcClientCustomizer;
import io.stubwright.spring.internal.discovery.ServiceInterfaces;
import io.stubwright.spring.internal.discovery.SetupException;
import io.stubwright.spring.internal.properties.ClientProperties;
import io.stubwright.spring.internal.properties.StubwrightProperties;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/**
 * Defines a transport bean for each entry of {@code stubwright.clients}, and one for each service.
 */
public final class ClientRegistrar implements ImportBeanDefinitionRegistrar {
  private static final String PREFIX = StubwrightProperties.PREFIX + ".clients";

  private final Environment environment;
  private final BeanFactory beans;
  private final ClassLoader classLoader;

  ClientRegistrar(Environment environment, BeanFactory beans, ClassLoader classLoader) {
    this.environment = environment;
    this.beans = beans;
    this.classLoader = classLoader;
  }

  @Override
  public void registerBeanDefinitions(AnnotationMetadata unused, BeanDefinitionRegistry registry) {
    Map<Class<?>, List<RootBeanDefinition>> byService = new HashMap<>();
    Binder.get(environment)
        .bind(PREFIX, Bindable.mapOf(String.class, ClientProperties.class))
        .orElseGet(Map::of)
        .forEach((name, properties) -> register(name, properties, registry, byService));
    for (List<RootBeanDefinition> clients : byService.values()) {
      // The interface then means the client, also where a controller implements it.
      clients.get(0).setPrimary(clients.size() == 1);
    }
  }

  private void register(
      String name,
      ClientProperties properties,
      BeanDefinitionRegistry registry,
      Map<Class<?>, List<RootBeanDefinition>> byService) {
    String key = PREFIX + "." + name;
    URI url = httpUrl(key, properties.url());
    RootBeanDefinition transport =
        definition(name, RpcHttpClient.class, () -> transport(name, url, properties));
    transport.setDestroyMethodName("close");
    registry.registerBeanDefinition(key, transport);

    for (String serviceName : properties.services()) {
      Class<?> service = service(key, serviceName);
      RootBeanDefinition client =
          definition(
              name,
              ServiceInterfaces.clientClass(service),
              () -> ServiceInterfaces.client(service, beans.getBean(key, RpcTransport.class)));
      client.setDependsOn(key);
      registry.registerBeanDefinition(key + "." + service.getName(), client);
      byService.computeIfAbsent(service, unused -> new ArrayList<>()).add(client);
    }
  }

  private static RootBeanDefinition definition(String name, Class<?> type, Supplier<?> create) {
    RootBeanDefinition definition = new RootBeanDefinition(type);
    definition.setInstanceSupplier(create);
    definition.addQualifier(new AutowireCandidateQualifier(Qualifier.class, name));
    return definition;
  }

  private RpcHttpClient transport(String name, URI url, ClientProperties properties) {
    RpcHttpClient.Builder client = RpcHttpClient.builder(url);
    properties.applyTo(client);
    beans.getBeanProvider(RpcClientInterceptor.class).orderedStream().forEach(client::interceptor);
    beans
        .getBeanProvider(RpcClientCustomizer.class)
        .orderedStream()
        .forEach(customizer -> customizer.customize(name, client));
    return client.build();
  }

  private static URI httpUrl(String key, @Nullable URI url) {
    if (url == null || !String.valueOf(url.getScheme()).matches("(?i)https?")) {
      throw new SetupException(
          key + ".url is missing, or is not an http or https address.",
          "Set it to the endpoint's address, such as https://bank.example.com/rpc. For WebSocket,"
              + " declare an RpcWsClient bean.");
    }
    return url;
  }

  private Class<?> service(String key, String name) {
    Class<?> type =
        ClassUtils.isPresent(name, classLoader)
            ? ClassUtils.resolveClassName(name, classLoader)
            : null;
    if (type == null || !ServiceInterfaces.isService(type)) {
      throw new SetupException(
          "%s.services names %s, which is not %s."
              .formatted(
                  key, name, type == null ? "on the class path" : "an @RpcService interface"),
          "Give the qualified name of an interface that has @RpcService.");
    }
    return type;
  }
}
