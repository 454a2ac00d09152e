package io.stubwright.http.internal.client;

import io.stubwright.RpcTransportException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.net.http.HttpConnectTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.security.cert.CertificateException;
import org.jspecify.annotations.Nullable;

/** Tells what the failures of the JDK's client mean. Other engines give theirs the same types. */
final class NetworkFailures {
  private NetworkFailures() {}

  static boolean couldNotConnect(Throwable failure) {
    return failure instanceof ConnectException || failure instanceof HttpConnectTimeoutException;
  }

  /**
   * Whether an HTTP/2 connection did not take the request, because it had reached the server's
   * limit on streams or was being shut down. The JDK has no exception types for these.
   */
  static boolean wasTurnedAwayByHttp2(Throwable failure) {
    return "too many concurrent streams".equals(failure.getMessage())
        || "request not processed by peer".equals(failure.getMessage());
  }

  static boolean wasNeverSent(Throwable failure) {
    return couldNotConnect(failure)
        || wasTurnedAwayByHttp2(failure)
        || hasCause(failure, CertificateException.class);
  }

  /**
   * The failure for the caller.
   *
   * @param route the server's address, and its proxy's
   * @param sentBefore whether an earlier request with the same message may have reached the server
   */
  static RpcTransportException explain(Throwable failure, String route, boolean sentBefore) {
    boolean unsent = wasNeverSent(failure) && !sentBefore;
    String message =
        couldNotConnect(failure)
            ? "Cannot connect to " + route + " (" + whyNoConnection(failure) + ")"
            : "The request to " + route + " failed: " + failure;
    return unsent
        ? RpcTransportException.notSent(message + "; nothing was sent", failure)
        : new RpcTransportException(message, failure);
  }

  private static String whyNoConnection(Throwable failure) {
    if (failure instanceof HttpConnectTimeoutException) {
      return "timed out";
    }
    return hasCause(failure, UnresolvedAddressException.class)
            || hasCause(failure, UnknownHostException.class)
        ? "unknown host"
        : "refused or unreachable";
  }

  private static boolean hasCause(@Nullable Throwable failure, Class<?> type) {
    return failure != null && (type.isInstance(failure) || hasCause(failure.getCause(), type));
  }
}
