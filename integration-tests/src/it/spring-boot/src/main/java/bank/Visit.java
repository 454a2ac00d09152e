package bank;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.springframework.stereotype.Component;
import org.springframework.web.context.annotation.RequestScope;

@Component
@RequestScope
class Visit {
  private final String trace;

  Visit(HttpServletRequest request) {
    trace = Objects.toString(request.getHeader("X-Trace"), "none");
  }

  String trace() {
    return trace;
  }
}
