package io.stubwright;

import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A message that gets a response of its own, as over HTTP. */
final class ExchangeInbound extends Inbound implements RpcExchange, Hosts.Exchange {
  private final RpcRemote remote;
  private final Responder responder;
  private final Decoder decoder;
  private final @Nullable String cancelKey;
  private final @Nullable OpenWork openWork;

  /** Set in process, where a session outlives its messages. */
  private final @Nullable LastingSession lasting;

  /** Not a monitor, because a virtual thread that writes to a socket under one would be pinned. */
  private final ReentrantLock responding = new ReentrantLock();

  private @Nullable Session session;
  private long callerTimeoutNanos = Long.MAX_VALUE;
  private boolean loaded;
  private boolean cancelled;

  ExchangeInbound(
      RpcEndpoint endpoint,
      RpcRemote remote,
      Responder responder,
      @Nullable LastingSession lasting) {
    super(endpoint, endpoint.limits, new MemoryLease(endpoint.budget));
    this.openWork = OpenWork.of(responder);
    this.remote = remote;
    this.responder = responder;
    this.lasting = lasting;
    this.decoder = new Decoder(endpoint.routes, remote.headers(), memory);
    this.cancelKey = remote.headers().find(CANCEL_KEY_HEADER);
  }

  @Override
  public void run(byte[] bytes) {
    if (openWork != null) {
      openWork.begin(this);
    }
    try {
      memory.receive(bytes);
      serve(bytes);
    } catch (RuntimeException | Error unexpected) {
      // Such as a full heap. The transport ends the response, and nothing may stay counted.
      memory.release();
      endOpenWork();
      throw unexpected;
    }
  }

  private void serve(byte[] bytes) {
    Identity identity =
        endpoint.admission.identify(remote, lasting == null ? null : lasting.knownPrincipal());
    session = lasting == null ? new RequestSession(identity, this) : lasting.as(identity);
    Message message =
        readTimeout()
            ? limits.reader.read(bytes, identity.refusal() == null ? decoder : null)
            : Message.refused(
                Envelope.INVALID_REQUEST, TIMEOUT_HEADER + " must be a number of milliseconds");
    Message work = withoutCancels(message);
    if (work.envelopes().isEmpty()) {
      sendReply(new byte[0]);
      release();
      return;
    }
    load(work);
    if (cancelKey != null) {
      calls().forEach(call -> endpoint.cancellable.add(cancelKey, call));
    }
    synchronized (this) {
      loaded = true;
    }
    abortIfCancelled();
    runCalls();
  }

  @Override
  public void cancel() {
    synchronized (this) {
      cancelled = true;
    }
    abortIfCancelled();
  }

  private void abortIfCancelled() {
    synchronized (this) {
      if (!loaded || !cancelled) {
        return;
      }
    }
    for (ServerCall call : calls()) {
      // Nobody waits for a notification, so a caller that has gone does not take it back.
      if (!call.request.isNotification()) {
        call.abort(Refusal.cancelled());
      }
    }
  }

  private boolean readTimeout() {
    String millis = remote.headers().find(TIMEOUT_HEADER);
    if (millis == null) {
      return true;
    }
    try {
      callerTimeoutNanos = TimeUnit.MILLISECONDS.toNanos(Long.parseLong(millis.trim()));
      return callerTimeoutNanos >= 0;
    } catch (NumberFormatException notANumber) {
      return false;
    }
  }

  /** Carries out the cancels in a message. The key is their credential, and they cost no quota. */
  private Message withoutCancels(Message message) {
    List<Envelope> rest = new ArrayList<>(message.envelopes().size());
    for (Envelope envelope : message.envelopes()) {
      if (!envelope.notifies(Control.CANCEL)) {
        rest.add(envelope);
        continue;
      }
      Control cancel = Control.read(envelope);
      if (cancel != null && cancelKey != null) {
        endpoint.cancellable.cancel(cancelKey, cancel.id());
      }
    }
    return new Message(rest, message.isBatch());
  }

  @Override
  Session session() {
    return Objects.requireNonNull(session);
  }

  @Override
  Decoder decoder() {
    return decoder;
  }

  @Override
  long callerTimeoutNanos() {
    return callerTimeoutNanos;
  }

  @Override
  boolean acceptsItems() {
    return responder.acceptsItems();
  }

  @Override
  void onAnswered(ServerCall call) {
    if (cancelKey != null) {
      endpoint.cancellable.remove(cancelKey, call);
    }
  }

  @Override
  void onReleased() {
    if (lasting != null) {
      lasting.release();
    }
    endOpenWork();
  }

  private void endOpenWork() {
    if (openWork != null) {
      openWork.end(this);
    }
  }

  @Override
  @Nullable OpenWork openWork() {
    return openWork;
  }

  @Override
  public String describe() {
    return "a request for " + describeMethods();
  }

  @Override
  public boolean waitsForThisThread() {
    return isServedByThisThread();
  }

  @Override
  public List<String> credentialHeaders() {
    return session == null ? List.of() : session.identity.credentialHeaders();
  }

  @Override
  void disconnectAfterReply() {
    extras().setHeader("Connection", "close");
  }

  @Override
  void sendItem(ServerCall call, byte[] message) {
    responding.lock();
    try {
      if (!call.isAborted()) {
        responder.item(message, responseHeaders());
      }
    } catch (IOException | RuntimeException gone) {
      cancel();
    } finally {
      responding.unlock();
    }
  }

  @Override
  void sendReply(byte[] reply) {
    responding.lock();
    try {
      responder.reply(reply, responseHeaders(), hasFailed());
    } finally {
      responding.unlock();
    }
  }
}
