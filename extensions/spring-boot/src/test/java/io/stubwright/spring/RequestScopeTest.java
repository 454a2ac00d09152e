package io.stubwright.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stubwright.spring.internal.web.RequestScopeFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class RequestScopeTest {
  /** Jetty fills the same request object with the connection's next request, as this test does. */
  @Test
  void aCallThatOutlivesItsRequestCannotReachTheNext() throws Exception {
    MockHttpServletRequest reused = new MockHttpServletRequest("POST", "/first");
    reused.setAsyncSupported(true);
    List<ServletRequestAttributes> held = new ArrayList<>();
    new RequestScopeFilter()
        .doFilter(
            reused,
            new MockHttpServletResponse(),
            (request, response) -> {
              request.startAsync();
              held.add((ServletRequestAttributes) RequestContextHolder.currentRequestAttributes());
            });
    ServletRequestAttributes ofTheCall = held.get(0);
    assertThat(ofTheCall.getRequest().getRequestURI()).isEqualTo("/first");

    Objects.requireNonNull(reused.getAsyncContext()).complete();
    reused.setRequestURI("/second");

    assertThatIllegalStateException().isThrownBy(ofTheCall.getRequest()::getRequestURI);
    assertThatIllegalStateException()
        .isThrownBy(() -> Objects.requireNonNull(ofTheCall.getResponse()).setHeader("a", "b"));
  }
}
