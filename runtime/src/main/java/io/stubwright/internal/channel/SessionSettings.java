package io.stubwright.internal.channel;

import io.stubwright.RpcClientInterceptor;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcRemote;
import io.stubwright.RpcSession;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.context.Restored;
import io.stubwright.internal.util.Ids;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint's builder was told about connections.
 *
 * @param sessionIds null for random ids
 * @param dropsOldest whether a subscriber that falls behind loses messages and stays
 */
public record SessionSettings(
    List<Consumer<RpcSession>> connectHooks,
    List<Consumer<RpcSession>> disconnectHooks,
    @Nullable BiFunction<RpcRemote, RpcPrincipal, String> sessionIds,
    List<RpcClientInterceptor> peerInterceptors,
    boolean dropsOldest) {

  String chooseId(Identity peer) {
    String chosen = "";
    if (sessionIds != null) {
      Restored restored = peer.context().restore();
      try (restored) {
        chosen =
            Objects.requireNonNull(
                sessionIds.apply(peer.remote(), peer.principal()), "The session id is null");
      }
    }
    // An anonymous principal's name is empty, and anonymous callers must not share an id.
    return chosen.isEmpty() ? Ids.secret() : chosen;
  }
}
