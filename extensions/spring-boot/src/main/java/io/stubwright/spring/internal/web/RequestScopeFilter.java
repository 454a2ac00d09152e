package io.stubwright.spring.internal.web;

import io.stubwright.RpcThreadContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/**
 * Keeps the request scope open until the response is complete. Spring's own filter closes it when
 * the container's thread returns, which is before an asynchronous servlet's calls have run.
 */
public final class RequestScopeFilter implements Filter {
  private final Ended ended = new Ended();

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    OpenRequest open =
        new OpenRequest(
            new HttpServletRequestWrapper((HttpServletRequest) request),
            new HttpServletResponseWrapper((HttpServletResponse) response));
    RequestAttributes before = RequestContextHolder.getRequestAttributes();
    RequestContextHolder.setRequestAttributes(open);
    try {
      chain.doFilter(request, response);
    } finally {
      RequestContextHolder.setRequestAttributes(before);
      if (request.isAsyncStarted()) {
        request.getAsyncContext().addListener(open);
      } else {
        open.requestCompleted();
      }
    }
  }

  /** A completed request is not carried, because the container reuses its objects for others. */
  public static RpcThreadContext.Snapshot capture() {
    OpenRequest captured =
        RequestContextHolder.getRequestAttributes() instanceof OpenRequest open ? open : null;
    return () -> {
      RequestAttributes before = RequestContextHolder.getRequestAttributes();
      RequestContextHolder.setRequestAttributes(
          captured != null && captured.isOpen() ? captured : null);
      return () -> RequestContextHolder.setRequestAttributes(before);
    };
  }

  private final class OpenRequest extends ServletRequestAttributes implements AsyncListener {
    private final HttpServletRequestWrapper request;
    private final HttpServletResponseWrapper response;

    OpenRequest(HttpServletRequestWrapper request, HttpServletResponseWrapper response) {
      super(request, response);
      this.request = request;
      this.response = response;
    }

    /**
     * A method that runs on after its deadline or a hang-up still holds these two. In Jetty they
     * would show it the connection's next request, which behind a proxy is another user's.
     */
    @Override
    public void requestCompleted() {
      try {
        super.requestCompleted();
      } finally {
        request.setRequest(ended.request);
        response.setResponse(ended.response);
      }
    }

    boolean isOpen() {
      return isRequestActive();
    }

    @Override
    public void onComplete(AsyncEvent event) {
      requestCompleted();
    }

    @Override
    public void onTimeout(AsyncEvent event) {}

    @Override
    public void onError(AsyncEvent event) {}

    @Override
    public void onStartAsync(AsyncEvent event) {
      event.getAsyncContext().addListener(this);
    }
  }
}
