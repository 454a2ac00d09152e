package io.stubwright.internal.session;

import io.stubwright.RpcPrincipal;
import io.stubwright.internal.auth.Identity;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The session of an in-process transport: it keeps its state, while each message has headers. */
public final class InProcessSession extends Session {
  private final AtomicBoolean open;

  /** One until it is closed, and one for each message that still works. */
  private final AtomicInteger holds;

  private final @Nullable RpcPrincipal knownPrincipal;

  public InProcessSession(@Nullable RpcPrincipal knownPrincipal) {
    super(Identity.UNKNOWN, new LazyScope());
    this.open = new AtomicBoolean(true);
    this.holds = new AtomicInteger(1);
    this.knownPrincipal = knownPrincipal;
  }

  private InProcessSession(Identity identity, InProcessSession other) {
    super(identity, other);
    this.open = other.open;
    this.holds = other.holds;
    this.knownPrincipal = other.knownPrincipal;
  }

  /** The session as one message sees it, which holds it until {@link #release}. */
  public Session as(Identity identity) {
    holds.incrementAndGet();
    return new InProcessSession(identity, this);
  }

  public @Nullable RpcPrincipal knownPrincipal() {
    return knownPrincipal;
  }

  @Override
  public boolean isOpen() {
    return open.get();
  }

  @Override
  public void close() {
    if (open.getAndSet(false)) {
      release();
    }
  }

  public void release() {
    if (holds.decrementAndGet() == 0) {
      closeDependencies();
    }
  }
}
