package io.stubwright.spring.internal.server;

import io.stubwright.servlet.RpcServletHost;
import io.stubwright.spring.RpcController;
import io.stubwright.spring.RpcServletCustomizer;
import io.stubwright.spring.internal.properties.StubwrightProperties;
import io.stubwright.spring.internal.web.MvcCors;
import io.stubwright.spring.internal.web.OwnServlet;
import io.stubwright.spring.internal.web.RequestScopeFilter;
import io.stubwright.spring.internal.web.SpringCorsFilter;
import io.stubwright.spring.internal.web.UriTagFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import java.util.EnumSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.SmartLifecycle;
import org.springframework.util.StringUtils;

/** Registers the servlet as the container starts, and drains it at shutdown. */
public final class HostLifecycle
    implements ServletContextInitializer,
        SmartInitializingSingleton,
        SmartLifecycle,
        DisposableBean {
  /**
   * The phase of Boot's graceful shutdown, whose constant has another package in each version. In a
   * later phase Boot would first wait for our streams, and in an earlier one it would still accept.
   */
  private static final int GRACEFUL_SHUTDOWN = SmartLifecycle.DEFAULT_PHASE - 1024;

  private final Endpoints endpoints;
  private final StubwrightProperties properties;
  private final ListableBeanFactory beans;
  private final MappingClashes clashes;
  private volatile @Nullable RpcServletHost host;
  private volatile int phase = GRACEFUL_SHUTDOWN;
  private volatile boolean closing;

  HostLifecycle(Endpoints endpoints, StubwrightProperties properties, ListableBeanFactory beans) {
    this.endpoints = endpoints;
    this.properties = properties;
    this.beans = beans;
    Set<String> paths = new TreeSet<>(endpoints.byPath().keySet());
    if (!paths.isEmpty() && properties.explorer().enabled()) {
      paths.add(properties.explorer().path());
    }
    clashes = new MappingClashes(paths, beans);
  }

  @Override
  public void onStartup(ServletContext container) {
    if (endpoints.byPath().isEmpty()) {
      return;
    }
    clashes.checkServlets(container);
    if (StringUtils.startsWithIgnoreCase(container.getServerInfo(), "jetty")) {
      // Jetty's graceful shutdown drops a WebSocket after one silent second, with its calls.
      phase = GRACEFUL_SHUTDOWN + 1;
    }
    // SpringCorsFilter decides on origins, so the host lets all of them pass.
    RpcServletHost.Builder builder = RpcServletHost.builder().leaveCorsToHost().allowOrigins("*");
    endpoints.byPath().forEach(builder::mount);
    properties.applyTo(builder);
    beans
        .getBeanProvider(RpcServletCustomizer.class)
        .orderedStream()
        .forEach(customizer -> customizer.customize(builder));

    Set<String> others = Set.copyOf(container.getServletRegistrations().keySet());
    host = builder.register(container);
    String[] ours =
        container.getServletRegistrations().keySet().stream()
            .filter(name -> !others.contains(name))
            .toArray(String[]::new);
    beans.getBean(OwnServlet.class).registeredAs(Set.of(ours));
    addFilter(container, "stubwrightUriTag", new UriTagFilter(), ours);
    String mcpPath = properties.mcp().isServed() ? properties.mcp().path() : null;
    addFilter(container, "stubwrightCors", new SpringCorsFilter(MvcCors.of(beans), mcpPath), ours);
    addFilter(container, "stubwrightRequestScope", new RequestScopeFilter(), ours);
    LoggerFactory.getLogger(RpcController.class)
        .info("Serving JSON-RPC at {}", endpoints.byPath().keySet());
  }

  /** Filters that are mapped by a servlet's name run after those that are mapped by a path. */
  private static void addFilter(
      ServletContext container, String name, Filter filter, String[] servlets) {
    FilterRegistration.Dynamic registration = container.addFilter(name, filter);
    registration.setAsyncSupported(true);
    registration.addMappingForServletNames(EnumSet.allOf(DispatcherType.class), true, servlets);
  }

  @Override
  public void afterSingletonsInstantiated() {
    clashes.checkSpringMvc();
  }

  public Endpoints endpoints() {
    return endpoints;
  }

  /** Whether shutdown has begun. */
  public boolean isClosing() {
    return closing;
  }

  @Override
  public int getPhase() {
    return phase;
  }

  @Override
  public void start() {}

  @Override
  public boolean isRunning() {
    return host != null && !closing;
  }

  /** Spring 7 asks this before it pauses a cached test context. A closed host cannot reopen. */
  public boolean isPauseable() {
    return false;
  }

  /** Does not block, so that Boot's own graceful shutdown runs at the same time. */
  @Override
  public void stop(Runnable stopped) {
    Runnable drain =
        () -> {
          try {
            stop();
          } finally {
            stopped.run();
          }
        };
    new Thread(drain, "stubwright-shutdown").start();
  }

  @Override
  public void stop() {
    closing = true;
    RpcServletHost registered = host;
    if (registered != null) {
      registered.close();
    }
  }

  /** A start that fails does not stop lifecycle beans. */
  @Override
  public void destroy() {
    if (!closing) {
      stop();
    }
  }
}
