package io.stubwright.internal.access;

import io.stubwright.Dependency;
import io.stubwright.RpcDialect;
import io.stubwright.RpcException;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcLimits;
import io.stubwright.RpcRemote;
import io.stubwright.RpcTransportException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Gives the engine the package-private members of public value types. The public package installs
 * the one implementation.
 */
public abstract class Access {
  private static volatile @Nullable Access installed;

  public static void install(Access implementation) {
    installed = implementation;
  }

  public static Access get() {
    Access known = installed;
    if (known != null) {
      return known;
    }
    // Loading this class installs it. No static initialiser here does that, since two threads
    // that each start with one of the two classes would then wait for each other.
    var unused = RpcHeaders.empty();
    return Objects.requireNonNull(installed);
  }

  /** Takes over a list of names and values by turns. */
  public abstract RpcHeaders receivedHeaders(List<String> pairs);

  public abstract RpcHeaders without(RpcHeaders headers, String name);

  /** Whether every header and cookie of {@code others} is in {@code headers}, with that value. */
  public abstract boolean contains(RpcHeaders headers, RpcHeaders others);

  /** A copy that tells the listener the name of each header that is looked for. */
  public abstract RpcRemote reportingHeaders(RpcRemote remote, Consumer<String> listener);

  /** A copy that carries the thread-locals which were captured where it arrived. */
  public abstract RpcRemote withContext(RpcRemote remote, Object context);

  public abstract @Nullable Object contextOf(RpcRemote remote);

  /**
   * An error that a peer answered with.
   *
   * @param ranDespiteCode whether the method has run, though the code is one of a refusal
   */
  public abstract RpcException peerError(
      int code, String message, JsonNode data, boolean ranDespiteCode);

  /** For the failure of a call that may have run in another attempt. */
  public abstract void markAsMayHaveRun(RpcTransportException failure);

  /** As the other, and for a code that the method itself may have answered with. */
  public abstract void markAsMayHaveRun(RpcException error);

  public abstract boolean isFromPeer(RpcException error);

  public abstract <T> Recipe<T> recipeOf(Dependency<T> dependency);

  /** The limits with the dialect's size of a batch, unless they were given one. */
  public abstract RpcLimits limitsUnder(RpcLimits limits, RpcDialect dialect);

  /** The dialect's envelope members as JSON with no braces; shared, so not to be changed. */
  public abstract byte[] encodedMembers(RpcDialect dialect);
}
