package io.stubwright.ws.internal.server;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.security.cert.X509Certificate;
import java.util.List;

/** A socket that never blocks. For the I/O thread alone. */
class SocketIo {
  private final SocketChannel socket;

  SocketIo(SocketChannel socket) {
    this.socket = socket;
  }

  /**
   * Reads what has come into an empty buffer of the I/O thread; false at the end of input.
   *
   * @param most how many bytes to take from the socket at most
   */
  boolean read(ByteBuffer into, int most) throws IOException {
    return socket.read(into.limit(Math.min(into.limit(), into.position() + most))) >= 0;
  }

  /** False while reading would get nowhere. */
  boolean isReadyToRead() {
    return true;
  }

  /** Takes as many of the bytes as there is room for. */
  void write(ByteBuffer bytes) throws IOException {
    if (bytes.hasRemaining()) {
      socket.write(bytes);
    }
  }

  /** Writes more of the {@link #backlog}. */
  void flush() throws IOException {}

  /** How many bytes it has taken that the socket has not. */
  int backlog() {
    return 0;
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
