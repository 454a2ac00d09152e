package io.stubwright.it.servlet;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcPrincipal;
import io.stubwright.it.http.RawSocket;
import jakarta.servlet.Filter;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The class loader with which a request arrived follows it to every thread. */
class ClassLoaderTest extends ServletFixture {
  private final ClassLoader original = Thread.currentThread().getContextClassLoader();

  /** No thread can have inherited this one before the request. */
  private final ClassLoader ofRequest = new ClassLoader(original) {};

  private final List<ClassLoader> seen = new CopyOnWriteArrayList<>();

  private final Filter setsLoader =
      (request, response, chain) -> {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(ofRequest);
        try {
          chain.doFilter(request, response);
        } finally {
          Thread.currentThread().setContextClassLoader(before);
        }
      };

  private void note() {
    seen.add(Thread.currentThread().getContextClassLoader());
  }

  @ParameterizedTest
  @EnumSource
  void itReachesExecutorsFuturesAndWorkAfterTheReplyAndDoesNotStay(Container container)
      throws Exception {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    closeAfter(executor::shutdownNow);
    executor.submit(() -> {}).get();
    RpcEndpoint.Builder endpoint =
        endpoint()
            .executor(executor)
            .authenticator(remote -> RpcPrincipal.of("ada"))
            .interceptor(
                (call, next) -> {
                  note();
                  call.afterReply(this::note);
                  return next.proceed().whenComplete((result, failure) -> note());
                });
    URI uri = start(container, host(endpoint), setsLoader);

    RawSocket caller = send(uri, "lab.later", "[]");
    lab.nextFuture().complete("at last");

    assertThat(caller.readMessage()).contains("at last");
    eventually().until(() -> seen.size() == 3);
    assertThat(seen).containsOnly(ofRequest);
    assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(original);
    assertThat(executor.submit(() -> Thread.currentThread().getContextClassLoader()).get())
        .isSameAs(original);
  }
}
