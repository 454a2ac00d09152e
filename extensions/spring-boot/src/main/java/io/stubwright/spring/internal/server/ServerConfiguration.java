package io.stubwright.spring.internal.server;

import io.stubwright.RateLimitStore;
import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcHub;
import io.stubwright.RpcInterceptor;
import io.stubwright.RpcObserver;
import io.stubwright.RpcThreadContext;
import io.stubwright.Rule;
import io.stubwright.spring.RpcEndpointCustomizer;
import io.stubwright.spring.internal.discovery.Controllers;
import io.stubwright.spring.internal.properties.StubwrightProperties;
import io.stubwright.spring.internal.web.CorsHandlerMapping;
import io.stubwright.spring.internal.web.LocaleCarrier;
import io.stubwright.spring.internal.web.MvcCors;
import io.stubwright.spring.internal.web.OwnServlet;
import io.stubwright.spring.internal.web.RequestScopeFilter;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.HandlerMapping;

/** The beans that serve controllers. */
@Configuration(proxyBeanMethods = false)
public class ServerConfiguration {
  /** Outside the web condition, so that a bean that publishes also starts with no server. */
  @Bean
  @ConditionalOnMissingBean
  RpcHub stubwrightHub() {
    return RpcHub.inMemory();
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  static class InServletContainer {
    @Bean
    Controllers stubwrightControllers(
        ConfigurableListableBeanFactory beans, Environment environment) {
      return new Controllers(beans, environment);
    }

    @Bean
    @Order(CustomizerOrder.PROPERTIES_AND_BEANS)
    RpcEndpointCustomizer stubwrightPropertiesAndBeans(
        StubwrightProperties properties, ListableBeanFactory beans) {
      return (path, endpoint) -> {
        endpoint.limits(properties.limits().toLimits());
        properties.endpoint().applyTo(endpoint);
        endpoint.hub(beans.getBean(RpcHub.class));
        beans.getBeanProvider(RpcAuthenticator.class).ifAvailable(endpoint::authenticator);
        beans.getBeanProvider(RateLimitStore.class).ifAvailable(endpoint::rateLimitStore);
        beans.getBeanProvider(RpcInterceptor.class).orderedStream().forEach(endpoint::interceptor);
        beans.getBeanProvider(RpcObserver.class).orderedStream().forEach(endpoint::observer);
        beans
            .getBeanProvider(RpcThreadContext.class)
            .orderedStream()
            .forEach(endpoint::threadContext);
        beans.getBeansOfType(Rule.class).forEach(endpoint::rule);
      };
    }

    @Bean
    @Order(CustomizerOrder.THREAD_CONTEXTS)
    RpcEndpointCustomizer stubwrightWebContext() {
      return (path, endpoint) ->
          endpoint.threadContext(new LocaleCarrier()).threadContext(RequestScopeFilter::capture);
    }

    @Bean
    Endpoints stubwrightEndpoints(
        Controllers controllers,
        ObjectProvider<RpcEndpointCustomizer> customizers,
        StubwrightProperties properties,
        ConfigurableListableBeanFactory beans) {
      return new Endpoints(
          controllers,
          customizers.orderedStream().toList(),
          properties.mcp(),
          beans.getBeanClassLoader());
    }

    @Bean
    HostLifecycle stubwrightHost(
        Endpoints endpoints, StubwrightProperties properties, ListableBeanFactory beans) {
      return new HostLifecycle(endpoints, properties, beans);
    }

    @Bean
    OwnServlet stubwrightOwnServlet() {
      return new OwnServlet();
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  @ConditionalOnClass(HandlerMapping.class)
  static class BesideSpringMvc {
    @Bean
    HandlerMapping stubwrightCorsHandlerMapping(OwnServlet servlet, ListableBeanFactory beans) {
      return new CorsHandlerMapping(servlet, MvcCors.of(beans));
    }
  }
}
