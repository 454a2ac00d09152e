package io.stubwright.ws.internal.server;

import io.stubwright.internal.util.Threads;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/**
 * TLS on a {@link SocketIo}. Java-WebSocket's own TLS channel spins while a handshake is pending,
 * keeps 50 KB for each connection, and does not resume a record that the socket took in part.
 */
final class TlsSocketIo extends SocketIo {
  /** What the connections of one I/O thread share. */
  static final class Shared {
    private final SSLContext context;
    private final boolean needsClientCertificate;

    /** Small enough that all it holds, decrypted, fits the I/O thread's buffer. */
    private final ByteBuffer received = ByteBuffer.allocate(IoLoop.BUFFER_SIZE * 5 / 8);

    private final ByteBuffer record = ByteBuffer.allocate(IoLoop.BUFFER_SIZE);

    Shared(SSLContext context, boolean needsClientCertificate) {
      this.context = context;
      this.needsClientCertificate = needsClientCertificate;
    }
  }

  private static final byte[] NOTHING = {};

  /** A peer can ask for key updates without reading the answers. */
  private static final int LARGEST_BACKLOG = 4 * IoLoop.BUFFER_SIZE;

  private final Shared shared;
  private final SSLEngine engine;
  private final Consumer<Runnable> thenRead;
  private byte[] partialRecord = NOTHING;
  private @Nullable ByteBuffer unwritten;
  private boolean established;
  private boolean computing;

  /** {@code thenRead} runs a task on the I/O thread and then reads again. */
  TlsSocketIo(SocketChannel socket, Shared shared, Consumer<Runnable> thenRead) {
    super(socket);
    this.shared = shared;
    this.thenRead = thenRead;
    engine = shared.context.createSSLEngine();
    engine.setUseClientMode(false);
    engine.setNeedClientAuth(shared.needsClientCertificate);
  }

  @Override
  boolean read(ByteBuffer into, int most) throws IOException {
    ByteBuffer received = shared.received.clear().put(partialRecord);
    boolean more = super.read(received, most);
    try {
      more &= decrypt(received.flip(), into);
    } catch (SSLException refused) {
      // Sends the alert, which tells the peer why.
      encrypt(ByteBuffer.wrap(NOTHING));
      throw refused;
    }
    partialRecord = received.hasRemaining() ? new byte[received.remaining()] : NOTHING;
    received.get(partialRecord);
    return more;
  }

  @Override
  boolean isReadyToRead() {
    return !computing;
  }

  private boolean decrypt(ByteBuffer received, ByteBuffer into) throws IOException {
    while (true) {
      HandshakeStatus status = engine.getHandshakeStatus();
      if (status == HandshakeStatus.NEED_TASK) {
        computeElsewhere();
        return true;
      }
      SSLEngineResult result =
          status == HandshakeStatus.NEED_WRAP
              ? encrypt(ByteBuffer.wrap(NOTHING))
              : engine.unwrap(received, into);
      established |= result.getHandshakeStatus() == HandshakeStatus.FINISHED;
      if (result.getStatus() == SSLEngineResult.Status.BUFFER_OVERFLOW
          || backlog() > LARGEST_BACKLOG) {
        throw new IOException("TLS needs more room than it has");
      }
      if (result.getStatus() != SSLEngineResult.Status.OK) {
        return result.getStatus() == SSLEngineResult.Status.BUFFER_UNDERFLOW;
      }
    }
  }

  /** Key exchange is slow, and a trust manager may block. */
  private void computeElsewhere() throws IOException {
    if (established) {
      throw new IOException("TLS renegotiation is refused");
    }
    computing = true;
    Threads.urgent()
        .execute(
            () -> {
              try {
                for (Runnable task; (task = engine.getDelegatedTask()) != null; ) {
                  task.run();
                }
              } finally {
                thenRead.accept(() -> computing = false);
              }
            });
  }

  /** Stops at the first record that does not fit, so a peer that is behind costs one record. */
  @Override
  void write(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining() && unwritten == null) {
      if (computing || !established || encrypt(bytes).bytesProduced() == 0) {
        throw new IOException("TLS is not ready for data");
      }
    }
  }

  private SSLEngineResult encrypt(ByteBuffer bytes) throws IOException {
    SSLEngineResult result = engine.wrap(bytes, shared.record.clear());
    ByteBuffer record = shared.record.flip();
    if (unwritten == null) {
      super.write(record);
    }
    if (record.hasRemaining()) {
      ByteBuffer all = ByteBuffer.allocate(backlog() + record.remaining());
      if (unwritten != null) {
        all.put(unwritten);
      }
      unwritten = all.put(record).flip();
    }
    return result;
  }

  @Override
  void flush() throws IOException {
    ByteBuffer bytes = unwritten;
    if (bytes != null) {
      super.write(bytes);
      unwritten = bytes.hasRemaining() ? bytes : null;
    }
  }

  @Override
  int backlog() {
    return unwritten == null ? 0 : unwritten.remaining();
  }

  @Override
  void endOutput() throws IOException {
    engine.closeOutbound();
    encrypt(ByteBuffer.wrap(NOTHING));
    super.endOutput();
  }

  @Override
  List<X509Certificate> certificates() {
    try {
      return Arrays.stream(engine.getSession().getPeerCertificates())
          .map(certificate -> (X509Certificate) certificate)
          .toList();
    } catch (SSLPeerUnverifiedException noneShown) {
      return List.of();
    }
  }
}
