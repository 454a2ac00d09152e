package io.stubwright.it.ws;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.it.contract.RawConnection;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A WebSocket client that sends exactly the bytes it is told to, and reads only when asked. */
final class RawSocket implements RawConnection, AutoCloseable {
  static final int CONTINUATION = 0;
  static final int TEXT = 1;
  static final int BINARY = 2;
  static final int CLOSE = 8;
  static final int PING = 9;
  static final int PONG = 10;
  static final int FINAL = 0x80;
  static final String RPC_PING = "{\"jsonrpc\":\"2.0\",\"method\":\"rpc.ping\",\"id\":1}";
  private static final byte[] MASK = {0x11, 0x22, 0x33, 0x44};

  record Frame(int opcode, ByteBuffer payload) {
    byte[] bytes() {
      byte[] bytes = new byte[payload.remaining()];
      payload.duplicate().get(bytes);
      return bytes;
    }

    String text() {
      return new String(bytes(), UTF_8);
    }

    /** Of a close frame: its code, a space and its reason. */
    String closing() {
      byte[] reason = Arrays.copyOfRange(bytes(), 2, payload.remaining());
      return payload.getShort(0) + " " + new String(reason, UTF_8);
    }
  }

  final Socket socket;
  private final DataInputStream in;
  private final ByteArrayOutputStream fragments = new ByteArrayOutputStream();
  private int fragmented;

  RawSocket(int port) throws IOException {
    this(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  RawSocket(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
  }

  static String request(String target, String... headers) {
    StringBuilder request =
        new StringBuilder("GET " + target + " HTTP/1.1\r\nHost: localhost\r\n")
            .append("Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Version: 13\r\n")
            .append("Sec-WebSocket-Key: AAECAwQFBgcICQoLDA0ODw==\r\n");
    for (String header : headers) {
      request.append(header).append("\r\n");
    }
    return request.append("\r\n").toString();
  }

  /** Returns the whole response, whether it upgrades or refuses. */
  String handshake(String target, String... headers) throws IOException {
    write(request(target, headers));
    return response();
  }

  RawSocket upgrade(String... headers) throws IOException {
    return upgradeAt("/rpc", headers);
  }

  RawSocket upgradeAt(String target, String... headers) throws IOException {
    assertThat(handshake(target, headers)).startsWith("HTTP/1.1 101");
    return this;
  }

  /** A refusal is read to the end of input, so this also shows that the server closes. */
  String response() throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      head.append((char) in.readUnsignedByte());
    }
    boolean upgraded = head.indexOf("HTTP/1.1 101") == 0;
    return head + (upgraded ? "" : new String(in.readAllBytes(), UTF_8));
  }

  void write(String text) throws IOException {
    write(text.getBytes(ISO_8859_1));
  }

  void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  static byte[] header(int firstByte, long length) {
    ByteBuffer header = ByteBuffer.allocate(14).put((byte) firstByte);
    if (length >= 0 && length < 126) {
      header.put((byte) (0x80 | length));
    } else if (length >= 0 && length < 65_536) {
      header.put((byte) 0xFE).putShort((short) length);
    } else {
      header.put((byte) 0xFF).putLong(length);
    }
    return Arrays.copyOf(header.array(), header.put(MASK).position());
  }

  static byte[] frame(int firstByte, byte[] payload) {
    byte[] header = header(firstByte, payload.length);
    byte[] frame = Arrays.copyOf(header, header.length + payload.length);
    for (int i = 0; i < payload.length; i++) {
      frame[header.length + i] = (byte) (payload[i] ^ MASK[i % 4]);
    }
    return frame;
  }

  static byte[] frame(int firstByte, String payload) {
    return frame(firstByte, payload.getBytes(UTF_8));
  }

  Frame next() throws IOException {
    Frame frame;
    do {
      frame = nextIfWhole();
    } while (frame == null);
    return frame;
  }

  private Frame nextIfWhole() throws IOException {
    int first = in.readUnsignedByte();
    int size = in.readUnsignedByte();
    long length = size == 127 ? in.readLong() : size == 126 ? in.readUnsignedShort() : size;
    byte[] payload = new byte[Math.toIntExact(length)];
    in.readFully(payload);
    Frame frame = new Frame(first & 0x0F, ByteBuffer.wrap(payload));
    return (first & FINAL) == 0 || frame.opcode() == CONTINUATION ? join(frame, first) : frame;
  }

  /** Containers cut a long message into fragments. */
  private Frame join(Frame fragment, int first) throws IOException {
    if (fragment.opcode() != CONTINUATION) {
      fragmented = fragment.opcode();
      fragments.reset();
    }
    fragments.writeBytes(fragment.bytes());
    return (first & FINAL) == 0
        ? null
        : new Frame(fragmented, ByteBuffer.wrap(fragments.toByteArray()));
  }

  /** Skips frames of other kinds. */
  Frame next(int opcode) throws IOException {
    Frame frame;
    do {
      frame = next();
    } while (frame.opcode() != opcode);
    return frame;
  }

  /** Reads up to the close frame, and checks that the server then closes the socket. */
  String closing() throws IOException {
    String closing = next(CLOSE).closing();
    assertThat(in.read()).isEqualTo(-1);
    return closing;
  }

  @Override
  public void send(byte[] message) throws IOException {
    write(frame(FINAL | TEXT, message));
  }

  @Override
  public String receive() throws IOException {
    return next(TEXT).text();
  }

  void assertAlive() throws IOException {
    send(RPC_PING.getBytes(UTF_8));
    assertThat(receive()).contains("pong");
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
