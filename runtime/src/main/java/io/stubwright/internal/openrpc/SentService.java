package io.stubwright.internal.openrpc;

import io.stubwright.internal.topic.Glob;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.ServiceDocument;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A service that an endpoint's peers serve. Immutable.
 *
 * @param direct whether all its methods may be sent to a session. If not, only its notifications
 *     are sent, through topics.
 * @param topics the patterns of the topics on which its notifications are published
 */
public record SentService(ServiceDocument document, boolean direct, List<String> topics) {
  public static SentService direct(ServiceDocument document) {
    return new SentService(document, true, List.of());
  }

  /** Throws {@link IllegalArgumentException} if it is no pattern, or nothing can be published. */
  public static SentService published(ServiceDocument document, String topic) {
    Glob.check(topic);
    if (document.methods().stream().noneMatch(MethodSpec::isNotification)) {
      throw new IllegalArgumentException(
          document.serviceName()
              + " has no @RpcNotification method, and a topic carries nothing else. Declare it with"
              + " sends(...) if it is called through session.peer().");
    }
    return new SentService(document, false, List.of(topic));
  }

  /** Joins two declarations of one service. */
  public SentService and(SentService other) {
    return new SentService(
        document,
        direct || other.direct,
        Stream.concat(topics.stream(), other.topics.stream()).distinct().toList());
  }

  /** Throws {@link IllegalStateException} if a peer could not tell two of the methods apart. */
  public static void checkNames(Collection<SentService> services) {
    Map<String, String> owners = new HashMap<>();
    for (SentService service : services) {
      String owner = service.document.serviceName();
      for (MethodSpec<?> method : service.document.methods()) {
        String other =
            service.sends(method.isNotification()) ? owners.put(method.name(), owner) : null;
        if (other != null) {
          throw new IllegalStateException(
              String.format(
                  "%s and %s both send the method %s. Give the services namespaces, or rename one"
                      + " method with @RpcMethod.",
                  other, owner, method.name()));
        }
      }
    }
  }

  boolean sends(boolean isNotification) {
    return direct || isNotification;
  }
}
