package io.stubwright.it.servlet;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcException;
import io.stubwright.RpcThreadContext;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.engine.CapturedLog;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.servlet.RpcContainerUser;
import jakarta.servlet.Filter;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.security.Principal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The servlet behind the filters that applications have. */
class FiltersTest extends ServletFixture {
  private static final Filter READS_BYTES =
      (request, response, chain) -> {
        request.getInputStream().readAllBytes();
        chain.doFilter(request, response);
      };

  /** Logs in the user whom a header names, as an admin. */
  private static final Filter LOGS_IN =
      (request, response, chain) ->
          chain.doFilter(
              new HttpServletRequestWrapper((HttpServletRequest) request) {
                @Override
                public Principal getUserPrincipal() {
                  String name = getHeader("X-User");
                  return name == null ? null : () -> name;
                }

                @Override
                public boolean isUserInRole(String role) {
                  return role.equals("admin");
                }
              },
              response);

  private static String result(URI uri, String method, String... headers) throws Exception {
    return PlainHttp.post(uri, PlainHttp.call(method, "[]"), headers)
        .json()
        .at("/result")
        .asString();
  }

  @ParameterizedTest
  @EnumSource
  void methodsSeeAFiltersThreadLocalsAndTheApplicationsLoader(Container container)
      throws Exception {
    Filter setsTenant =
        (request, response, chain) -> {
          DeskService.TENANT.set(((HttpServletRequest) request).getHeader("X-Tenant"));
          try {
            chain.doFilter(request, response);
          } finally {
            DeskService.TENANT.remove();
          }
        };
    URI uri =
        start(
            container,
            host(endpoint().threadContext(RpcThreadContext.of(DeskService.TENANT))),
            setsTenant);

    assertThat(result(uri, "desk.tenant", "X-Tenant", "acme")).isEqualTo("acme");
    assertThat(result(uri, "desk.tenant")).isEqualTo("null");
    assertThat(new DeskClient(connect(uri)).hasLoaderOfApplication()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void theContainersUserIsThePrincipal(Container container) throws Exception {
    RpcContainerUser user = RpcContainerUser.withRoles("admin", "teller");
    URI uri =
        start(
            container,
            host(endpoint().threadContext(user).authenticator(user))
                .mount(
                    "/open",
                    endpoint().threadContext(user).authenticator(user.orAnonymous()).build()),
            LOGS_IN);

    assertThat(result(uri, "desk.user", "X-User", "ada")).isEqualTo("ada {roles=[admin]}");
    assertThat(PlainHttp.post(uri, PlainHttp.call("desk.user", "[]")).errorCode())
        .isEqualTo(RpcException.UNAUTHENTICATED);
    assertThat(result(application.uri("/open"), "desk.user")).isEqualTo("nobody");
  }

  @ParameterizedTest
  @EnumSource
  void aContainerUserThatIsNoThreadContextSaysSo(Container container) throws Exception {
    CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));
    URI uri =
        start(container, host(endpoint().authenticator(RpcContainerUser.withRoles())), LOGS_IN);

    assertThat(PlainHttp.post(uri, PlainHttp.call("desk.user", "[]"), "X-User", "ada").errorCode())
        .isEqualTo(RpcException.INTERNAL_ERROR);
    assertThat(log.lines).anyMatch(line -> line.contains("threadContext(...)"));
  }

  @ParameterizedTest
  @EnumSource
  void aFilterThatIsNotAsyncSupportedIsServedAndReportedOnce(Container container) throws Exception {
    CapturedLog log = closeAfter(new CapturedLog("io.stubwright"));
    Filter passes = (request, response, chain) -> chain.doFilter(request, response);
    URI uri = start(container, host().explorer("/docs"), false, passes);

    try (Stream<Integer> items = new LabClient(connect(uri)).count(3)) {
      assertThat(items).containsExactly(0, 1, 2);
    }
    assertThat(PlainHttp.get(application.uri("/docs/openrpc.json")).text()).contains("lab.count");
    assertThat(log.lines).filteredOn(line -> line.contains("not async-supported")).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource
  void aBodyThatAFilterHasReadGetsAClearError(Container container) throws Exception {
    Filter readsText =
        (request, response, chain) -> {
          request.getReader().readLine();
          chain.doFilter(request, response);
        };
    for (Filter filter : List.of(READS_BYTES, readsText)) {
      for (boolean async : List.of(true, false)) {
        PlainHttp.Reply reply =
            PlainHttp.post(start(container, host(), async, filter), PlainHttp.PING);

        assertThat(reply.status()).isEqualTo(500);
        assertThat(reply.errorMessage()).contains("a servlet filter has already read the body");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBodyThatAFilterTookForAFormIsToBeSentAsJson(Container container) throws Exception {
    Filter readsToken =
        (request, response, chain) -> {
          request.getParameter("_csrf");
          chain.doFilter(request, response);
        };
    URI uri = start(container, host(), readsToken);
    PlainHttp.Reply reply =
        PlainHttp.post(uri, PlainHttp.PING, "Content-Type", "application/x-www-form-urlencoded");

    assertThat(reply.status()).isEqualTo(415);
    assertThat(reply.errorMessage()).contains("send it as application/json");
    assertThat(PlainHttp.post(uri, PlainHttp.PING, "Content-Type", "application/json").status())
        .isEqualTo(200);
  }

  @ParameterizedTest
  @EnumSource
  void aFiltersCopyOfTheBodyIsRead(Container container) throws Exception {
    URI uri =
        start(
            container,
            host(),
            (request, response, chain) -> chain.doFilter(copied(request), response));

    assertThat(PlainHttp.post(uri, " ".repeat(100_000) + PlainHttp.PING).json().has("result"))
        .isTrue();
  }

  /** As such wrappers are commonly written, with no thought of non-blocking reads. */
  private static ServletRequest copied(ServletRequest request) throws IOException {
    ByteArrayInputStream copy = new ByteArrayInputStream(request.getInputStream().readAllBytes());
    return new HttpServletRequestWrapper((HttpServletRequest) request) {
      @Override
      public ServletInputStream getInputStream() {
        return new ServletInputStream() {
          @Override
          public int read() {
            return copy.read();
          }

          @Override
          public int read(byte[] into, int from, int length) {
            return copy.read(into, from, length);
          }

          @Override
          public boolean isFinished() {
            return false;
          }

          @Override
          public boolean isReady() {
            return false;
          }

          @Override
          public void setReadListener(ReadListener listener) {
            throw new UnsupportedOperationException();
          }
        };
      }
    };
  }

  @ParameterizedTest
  @EnumSource
  void headersThatAFilterSetsOnItsWayOutAreKept(Container container) throws Exception {
    Filter setsHeaders =
        (request, response, chain) -> {
          chain.doFilter(request, response);
          HttpServletResponse http = (HttpServletResponse) response;
          http.setHeader("X-Frame-Options", "DENY");
          http.setHeader("Cache-Control", "no-store");
          http.addHeader("Vary", "X-Theme");
        };
    URI uri = start(container, host(), setsHeaders);
    PlainHttp.Reply reply = PlainHttp.get(URI.create(uri + "?method=desk.text&params=%5B3%5D"));

    assertThat(reply.header("X-Frame-Options")).isEqualTo("DENY");
    assertThat(reply.header("Cache-Control")).isEqualTo("private, max-age=30");
    assertThat(reply.header("Vary"))
        .containsIgnoringCase("X-Theme")
        .containsIgnoringCase("Authorization");
  }

  @ParameterizedTest
  @EnumSource
  void aTimeOutThatAFilterSetsCancelsTheCallAndShowsNoErrorPage(Container container)
      throws Exception {
    Filter setsTimeOut =
        (request, response, chain) -> {
          chain.doFilter(request, response);
          request.getAsyncContext().setTimeout(300);
        };
    URI uri = start(container, host(), setsTimeOut);
    PlainHttp.Reply reply = PlainHttp.post(uri, PlainHttp.call("lab.later", "[]"));

    assertThat(reply.status()).isEqualTo(500);
    assertThat(reply.errorMessage()).contains("container has timed the request out");
    eventually().until(() -> lab.futures.stream().allMatch(CompletableFuture::isCancelled));
  }

  @ParameterizedTest
  @EnumSource
  void theContainersOwnAsyncTimeOutIsOff(Container container) throws Exception {
    CompletableFuture<Long> timeout = new CompletableFuture<>();
    Filter looks =
        (request, response, chain) -> {
          chain.doFilter(request, response);
          timeout.complete(request.getAsyncContext().getTimeout());
        };
    PlainHttp.post(start(container, host(), looks), PlainHttp.PING);

    assertThat(timeout).isCompletedWithValue(0L);
  }

  @ParameterizedTest
  @EnumSource
  void aForwardedAddressIsUsedButANameIsNeverLookedUp(Container container) throws Exception {
    Filter believesHeader =
        (request, response, chain) ->
            chain.doFilter(
                new HttpServletRequestWrapper((HttpServletRequest) request) {
                  @Override
                  public String getRemoteAddr() {
                    return getHeader("X-Real-Ip");
                  }
                },
                response);
    URI uri = start(container, host(), believesHeader);

    assertThat(result(uri, "desk.address", "X-Real-Ip", "203.0.113.7")).isEqualTo("203.0.113.7");
    assertThat(result(uri, "desk.address", "X-Real-Ip", "::1")).isEqualTo("0:0:0:0:0:0:0:1");
    assertThat(result(uri, "desk.address", "X-Real-Ip", "[::1]")).isEqualTo("0:0:0:0:0:0:0:1");
    assertThat(result(uri, "desk.address", "X-Real-Ip", "localhost")).isEqualTo("unknown");

    URI direct = start(container, host(endpoint().trustedProxies("127.0.0.1")));
    assertThat(result(direct, "desk.address", "X-Forwarded-For", "203.0.113.8"))
        .isEqualTo("203.0.113.8");
  }
}
