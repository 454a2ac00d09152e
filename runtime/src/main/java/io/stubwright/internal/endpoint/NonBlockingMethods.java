package io.stubwright.internal.endpoint;

import io.stubwright.internal.topic.TopicIndex;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.util.Text;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.MethodSpec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which calls may run on an I/O thread: those of the methods that the endpoint names,
 * unless other code of the application's that may block stands before them. Immutable.
 */
public final class NonBlockingMethods {
  /** A longer message is read elsewhere. Beside reading it, the hand-over costs little. */
  public static final int LONGEST_MESSAGE = 16 << 10;

  private final Set<String> names = new HashSet<>();
  private final boolean authenticates;

  /** Why some of the named methods stay off I/O threads. */
  private final Set<String> obstacles = new LinkedHashSet<>();

  /** Throws {@link IllegalArgumentException} if a pattern is malformed or matches no method. */
  public NonBlockingMethods(EndpointSettings settings) {
    authenticates = settings.security().authenticator() != null;
    TopicIndex<String> patterns = new TopicIndex<>();
    settings.nonBlocking().forEach(pattern -> patterns.add(pattern, pattern));
    Set<String> unmatched = new LinkedHashSet<>(settings.nonBlocking());
    List<String> served = new ArrayList<>();
    for (Dispatcher service : settings.services()) {
      for (MethodSpec<?> method : service.methods()) {
        served.add(method.name());
        Set<String> matching = patterns.match(method.name());
        unmatched.removeAll(matching);
        // Sending a stream's items waits for the caller.
        if (!matching.isEmpty() && !method.isStream()) {
          obstacle(settings, method)
              .ifPresentOrElse(obstacles::add, () -> names.add(method.name()));
        }
      }
    }
    if (!unmatched.isEmpty()) {
      String pattern = unmatched.iterator().next();
      throw new IllegalArgumentException(
          "nonBlocking("
              + Text.quoted(pattern)
              + ") matches no method of the endpoint's services. It takes wire names, such as "
              + Text.quoted(served.isEmpty() ? "prices.*" : served.get(0))
              + Text.closeSuggestion(pattern, served));
    } else if (authenticates && !names.isEmpty()) {
      obstacles.add("over HTTP, because the endpoint has an authenticator");
    }
  }

  private static Optional<String> obstacle(EndpointSettings settings, MethodSpec<?> method) {
    EndpointSettings.Security security = settings.security();
    boolean isLimited = security.rateLimit() != null || method.rateLimit() != null;
    String has = null;
    if (settings.executor() != null) {
      has = "an executor";
    } else if (!settings.interceptors().isEmpty()) {
      has = "an interceptor";
    } else if (!settings.guards().isEmpty()) {
      has = "a dependency";
    } else if (!settings.threadContexts().isEmpty()) {
      has = "a threadContext";
    } else if (isLimited && security.rateLimitStore() != null) {
      has = "a rateLimitStore";
    } else if (!method.rules().isEmpty()) {
      return Optional.of("for " + Text.quoted(method.name()) + ", because it requires a rule");
    }
    return Optional.ofNullable(has).map(option -> "because the endpoint has " + option);
  }

  /** Whether any call may run on an I/O thread. Logs what keeps named methods from it. */
  public boolean announce() {
    if (!obstacles.isEmpty()) {
      Log.warn(
          "Methods that are named in nonBlocking still run off the I/O threads, since code that may"
              + " block stands before them: "
              + String.join("; ", obstacles));
    }
    return !names.isEmpty();
  }

  /** Whether a message that must be authenticated first is worth reading for {@link #cover}. */
  public boolean mayCover(byte[] message) {
    return !authenticates && !names.isEmpty() && message.length <= LONGEST_MESSAGE;
  }

  /** Whether all its calls may. A notification may not, since it waits when memory is short. */
  public boolean cover(Message message) {
    for (Envelope call : message.envelopes()) {
      if (call.id == null || call.problem != null || !names.contains(call.method)) {
        return false;
      }
    }
    return true;
  }
}
