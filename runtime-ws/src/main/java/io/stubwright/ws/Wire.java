package io.stubwright.ws;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.cert.X509Certificate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A socket that never blocks, and that holds a buffer only while the peer is behind. For the I/O
 * thread alone.
 */
class Wire {
  private final SocketChannel socket;
  private @Nullable ByteBuffer unwritten;

  Wire(SocketChannel socket) {
    this.socket = socket;
  }

  /** Reads what has come into an empty buffer of the I/O thread; false at the end of input. */
  boolean read(ByteBuffer into) throws IOException {
    return socket.read(into) >= 0;
  }

  /** False while reading would get nowhere. */
  boolean isReadyToRead() {
    return true;
  }

  /** Takes all the bytes, and keeps those that the socket has no room for. */
  void write(ByteBuffer bytes) throws IOException {
    if (unwritten == null) {
      socket.write(bytes);
    }
    if (bytes.hasRemaining()) {
      ByteBuffer all = ByteBuffer.allocate(backlog() + bytes.remaining());
      if (unwritten != null) {
        all.put(unwritten);
      }
      unwritten = all.put(bytes).flip();
    }
  }

  /** Writes more of the backlog, and says whether the socket took any. */
  final boolean flush() throws IOException {
    ByteBuffer bytes = unwritten;
    if (bytes == null) {
      return false;
    }
    int taken = socket.write(bytes);
    unwritten = bytes.hasRemaining() ? bytes : null;
    return taken > 0;
  }

  final int backlog() {
    return unwritten == null ? 0 : unwritten.remaining();
  }

  void endOutput() throws IOException {
    socket.shutdownOutput();
  }

  final InetAddress address() {
    return socket.socket().getInetAddress();
  }

  List<X509Certificate> certificates() {
    return List.of();
  }
}
