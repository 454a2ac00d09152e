package io.stubwright.spring.internal.security;

import io.stubwright.spring.RpcEndpointCustomizer;
import io.stubwright.spring.internal.properties.StubwrightProperties;
import io.stubwright.spring.internal.server.CustomizerOrder;
import io.stubwright.spring.internal.server.Endpoints;
import io.stubwright.spring.internal.web.OwnServlet;
import java.util.function.Supplier;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.util.ClassUtils;

/** The beans that connect endpoints to Spring Security. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(SecurityContextHolder.class)
public class SecurityConfiguration {
  @Bean
  @Order(CustomizerOrder.SECURITY)
  RpcEndpointCustomizer stubwrightSecurity(BeanFactory beans) {
    return (path, endpoint) -> {
      RoleHierarchy hierarchy =
          beans.getBeanProvider(RoleHierarchy.class).getIfUnique(NullRoleHierarchy::new);
      endpoint.authenticator(new SpringAuthenticator(holder(beans), hierarchy, rolePrefix(beans)));
      Denials.addTo(endpoint);
    };
  }

  @Bean
  @Order(CustomizerOrder.THREAD_CONTEXTS)
  RpcEndpointCustomizer stubwrightSecurityContext(BeanFactory beans) {
    return (path, endpoint) -> endpoint.threadContext(new SecurityContextCarrier(holder(beans)));
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
  @ConditionalOnClass(SecurityFilterChain.class)
  static class BehindFilterChains {
    @Bean
    BearerSubprotocolFilter stubwrightBearerSubprotocol(OwnServlet servlet) {
      return new BearerSubprotocolFilter(servlet);
    }

    @Bean
    ServletPathCheck stubwrightServletPathCheck(
        Endpoints endpoints, StubwrightProperties properties, Environment environment) {
      return new ServletPathCheck(endpoints, properties, environment);
    }

    @Bean
    @Order(CustomizerOrder.DOCUMENT_GUARD)
    RpcEndpointCustomizer stubwrightDocumentGuard(
        ObjectProvider<SecurityFilterChain> chains, BeanFactory beans) {
      return (path, endpoint) ->
          endpoint.interceptor(new DocumentGuard(path, chains, holder(beans)));
    }
  }

  /** The static strategy is asked for each time, as the application may set it after we start. */
  private static Supplier<SecurityContextHolderStrategy> holder(BeanFactory beans) {
    SecurityContextHolderStrategy own =
        beans.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique();
    return own != null ? () -> own : SecurityContextHolder::getContextHolderStrategy;
  }

  private static String rolePrefix(BeanFactory beans) {
    boolean configurable =
        ClassUtils.isPresent(
            "org.springframework.security.config.core.GrantedAuthorityDefaults",
            SecurityConfiguration.class.getClassLoader());
    GrantedAuthorityDefaults defaults =
        configurable ? beans.getBeanProvider(GrantedAuthorityDefaults.class).getIfUnique() : null;
    return defaults == null ? "ROLE_" : defaults.getRolePrefix();
  }
}
