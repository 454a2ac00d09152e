package io.stubwright;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The session of an in-process transport: it keeps its state, while each message has headers. */
final class LastingSession extends Session {
  private final AtomicBoolean open;
  private final @Nullable RpcPrincipal knownPrincipal;

  LastingSession(@Nullable RpcPrincipal knownPrincipal) {
    super(Identity.UNKNOWN, new Scope.Lazy());
    this.open = new AtomicBoolean(true);
    this.knownPrincipal = knownPrincipal;
  }

  private LastingSession(Identity identity, LastingSession other) {
    super(identity, other);
    this.open = other.open;
    this.knownPrincipal = other.knownPrincipal;
  }

  Session as(Identity identity) {
    return new LastingSession(identity, this);
  }

  @Nullable RpcPrincipal knownPrincipal() {
    return knownPrincipal;
  }

  @Override
  public boolean isOpen() {
    return open.get();
  }

  @Override
  public void close() {
    if (open.getAndSet(false)) {
      scope.closeAndLog(null);
    }
  }
}
