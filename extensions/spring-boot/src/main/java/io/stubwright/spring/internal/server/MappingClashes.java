package io.stubwright.spring.internal.server;

import io.stubwright.spring.internal.discovery.SetupException;
import io.stubwright.spring.internal.web.MvcCors;
import jakarta.servlet.ServletContext;
import java.util.Collection;
import java.util.Set;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.core.env.Environment;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/** Refuses a path that something else serves too, since one would hide the other in silence. */
final class MappingClashes {
  private final Set<String> paths;
  private final ListableBeanFactory beans;

  MappingClashes(Set<String> paths, ListableBeanFactory beans) {
    this.paths = paths;
    this.beans = beans;
  }

  void checkServlets(ServletContext container) {
    container
        .getServletRegistrations()
        .forEach((name, servlet) -> check(servlet.getMappings(), "the servlet '" + name + "'"));
    // These may be registered after ours.
    for (ServletRegistrationBean<?> servlet :
        beans.getBeansOfType(ServletRegistrationBean.class).values()) {
      if (servlet.isEnabled()) {
        check(servlet.getUrlMappings(), "the servlet '" + servlet.getServletName() + "'");
      }
    }
  }

  /** A pattern such as {@code /{page}} is no clash: an exact path wins in Spring MVC too. */
  void checkSpringMvc() {
    if (!paths.isEmpty() && MvcCors.HAS_MVC) {
      new Mvc().checkHandlers();
    }
  }

  private void check(Collection<String> taken, String owner) {
    for (String path : taken) {
      if (paths.contains(path)) {
        throw new SetupException(
            "Both Stubwright and %s are mapped to %s.".formatted(owner, path),
            "Move one of them. Stubwright's paths are set in @RpcController,"
                + " stubwright.explorer.path and stubwright.mcp.path.");
      }
    }
  }

  /** A class of its own, which is loaded only where Spring MVC is. */
  private final class Mvc {
    private final String prefix =
        beans
            .getBean(Environment.class)
            .getProperty("spring.mvc.servlet.path", "")
            .replaceFirst("/$", "");

    void checkHandlers() {
      for (HandlerMapping mapping : beans.getBeansOfType(HandlerMapping.class).values()) {
        if (mapping instanceof RequestMappingInfoHandlerMapping methods) {
          methods
              .getHandlerMethods()
              .forEach((info, method) -> checkHandler(info.getDirectPaths(), method));
        } else if (mapping instanceof AbstractUrlHandlerMapping urls) {
          urls.getHandlerMap().forEach((path, handler) -> checkHandler(Set.of(path), handler));
        }
      }
    }

    private void checkHandler(Set<String> taken, Object handler) {
      check(taken.stream().map(prefix::concat).toList(), "the handler " + handler);
    }
  }
}
