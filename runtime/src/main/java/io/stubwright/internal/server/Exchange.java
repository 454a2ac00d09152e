package io.stubwright.internal.server;

import io.stubwright.RpcExchange;
import io.stubwright.RpcHeaders;
import io.stubwright.RpcRemote;
import io.stubwright.internal.auth.Identity;
import io.stubwright.internal.host.Hosts;
import io.stubwright.internal.host.OpenWork;
import io.stubwright.internal.overlay.HttpBinding;
import io.stubwright.internal.session.InProcessSession;
import io.stubwright.internal.session.Session;
import io.stubwright.internal.stream.ItemPath;
import io.stubwright.internal.util.Log;
import io.stubwright.internal.wire.Control;
import io.stubwright.internal.wire.Envelope;
import io.stubwright.internal.wire.Message;
import io.stubwright.internal.wire.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One message that gets a response of its own, as over HTTP. */
final class Exchange implements RpcExchange, Hosts.Exchange, ReplyPath, ItemPath {
  private static final long NO_TIMEOUT = Long.MAX_VALUE;
  private static final long BAD_TIMEOUT = -1;

  private final Engine engine;
  private final CancelTable cancellable;
  private final RpcRemote remote;
  private final Responder responder;
  private final @Nullable OpenWork openWork;
  private final @Nullable InProcessSession lasting;

  /** Not a monitor, because a virtual thread that writes to a socket under one would be pinned. */
  private final ReentrantLock responding = new ReentrantLock();

  private volatile Identity identity = Identity.UNKNOWN;

  /** Null until the message is read, and if it holds nothing but cancels. */
  private volatile @Nullable IncomingMessage message;

  private volatile boolean cancelled;
  private @Nullable HttpBinding binding;

  Exchange(
      Engine engine,
      CancelTable cancellable,
      RpcRemote remote,
      Responder responder,
      @Nullable InProcessSession lasting) {
    this.engine = engine;
    this.cancellable = cancellable;
    this.remote = remote;
    this.responder = responder;
    this.lasting = lasting;
    this.openWork = OpenWork.of(responder);
  }

  @Override
  public void bind(HttpBinding protocol) {
    binding = protocol;
  }

  @Override
  public void run(byte[] bytes) {
    if (openWork != null) {
      openWork.begin(this);
    }
    MemoryLease memory = new MemoryLease(engine.budget());
    try {
      memory.receive(bytes);
      serve(bytes, memory);
    } catch (RuntimeException | Error unexpected) {
      // Such as a full heap. The transport ends the response, and nothing may stay counted.
      memory.release();
      endOpenWork();
      throw unexpected;
    }
  }

  private void serve(byte[] bytes, MemoryLease memory) {
    Identity caller = engine.identify(remote, lasting == null ? null : lasting.knownPrincipal());
    identity = caller;
    Session session = lasting == null ? null : lasting.as(caller);
    RequestReader reader = engine.newReader(caller, memory);
    long timeout = timeoutNanos();
    Message work =
        timeout == BAD_TIMEOUT
            ? Message.refused(
                Envelope.INVALID_REQUEST, TIMEOUT_HEADER + " must be a number of milliseconds")
            : reader.read(bytes);
    String cancelKey;
    if (binding == null) {
      cancelKey = remote.headers().first(CANCEL_KEY_HEADER).orElse(null);
    } else {
      HttpBinding.Terms terms =
          binding.termsOf(
              new HttpBinding.Post(
                  caller.remote(), caller.principal(), caller.refusal(), work.envelopes().get(0)));
      cancelKey = terms.cancelKey();
      work = terms.runs() ? work : Message.NOTHING;
    }
    work = withoutCancels(work, cancelKey);
    if (work.envelopes().isEmpty()) {
      memory.release();
      sendReply(new byte[0]);
      onReleased();
      return;
    }
    IncomingMessage accepted =
        engine.accept(work, reader, new Requester(caller, session, timeout, true, openWork), this);
    if (cancelKey != null) {
      accepted.calls().forEach(call -> cancellable.add(cancelKey, call));
    }
    message = accepted;
    if (cancelled) {
      cancel();
    }
    accepted.runCalls();
  }

  @Override
  public void cancel() {
    cancelled = true;
    IncomingMessage accepted = message;
    for (ServerCall call : accepted == null ? List.<ServerCall>of() : accepted.calls()) {
      // Nobody waits for a notification, so a caller that has gone does not take it back.
      if (!call.isNotification()) {
        call.abort(Refusal.cancelled());
      }
    }
  }

  private long timeoutNanos() {
    String millis = remote.headers().first(TIMEOUT_HEADER).orElse(null);
    try {
      return millis == null
          ? NO_TIMEOUT
          : Math.max(BAD_TIMEOUT, TimeUnit.MILLISECONDS.toNanos(Long.parseLong(millis.trim())));
    } catch (NumberFormatException notANumber) {
      return BAD_TIMEOUT;
    }
  }

  /** Carries out the cancels in a message. The key is their credential, and they cost no quota. */
  private Message withoutCancels(Message read, @Nullable String cancelKey) {
    List<Envelope> rest = new ArrayList<>(read.envelopes().size());
    for (Envelope envelope : read.envelopes()) {
      if (!envelope.notifies(Control.cancelMethod(engine.dialect()))) {
        rest.add(envelope);
        continue;
      }
      Control cancel = Control.read(envelope);
      if (cancel != null && cancelKey != null) {
        cancellable.cancel(cancelKey, cancel.id());
      }
    }
    return new Message(rest, read.isBatch());
  }

  @Override
  public void sendReply(byte[] reply) {
    IncomingMessage accepted = message;
    boolean failed = accepted != null && accepted.hasFailed();
    byte[] sent = reply;
    RpcHeaders headers = RpcHeaders.empty();
    try {
      headers = responseHeaders();
    } catch (OutOfMemoryError full) {
      // The transport waits until it is given a reply.
      Log.error("The headers of a response could not be written", full);
      sent = IncomingMessage.LAST_RESORT;
      failed = true;
    }
    responding.lock();
    try {
      responder.reply(sent, headers, failed);
    } finally {
      responding.unlock();
    }
  }

  @Override
  public @Nullable ItemPath itemPath() {
    return responder.acceptsItems() ? this : null;
  }

  @Override
  public void sendItem(Source call, byte[] item) {
    responding.lock();
    try {
      if (!call.isAborted()) {
        responder.item(item, responseHeaders());
      }
    } catch (IOException | RuntimeException gone) {
      cancel();
    } finally {
      responding.unlock();
    }
  }

  /** Always, since it is the write itself that blocks. */
  @Override
  public boolean isWritableOr(Runnable wake) {
    return true;
  }

  @Override
  public void stopWaiting(Runnable wake) {}

  @Override
  public void onReleased() {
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
  public RpcHeaders responseHeaders() {
    IncomingMessage accepted = message;
    return accepted == null ? RpcHeaders.empty() : accepted.responseHeaders();
  }

  @Override
  public List<String> credentialHeaders() {
    return identity.credentialHeaders();
  }

  @Override
  public String describe() {
    IncomingMessage accepted = message;
    return accepted == null
        ? "a request that is not read yet"
        : "a request for " + accepted.describeMethods();
  }

  @Override
  public boolean waitsForThisThread() {
    IncomingMessage accepted = message;
    return accepted != null && accepted.isServedByThisThread();
  }
}
