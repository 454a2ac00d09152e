package io.stubwright.it.netty;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http2.DefaultHttp2HeadersDecoder;
import io.netty.handler.codec.http2.Http2Error;
import io.netty.handler.codec.http2.Http2Exception;
import io.netty.handler.codec.http2.Http2HeadersDecoder;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A caller of HTTP/2 with prior knowledge, which sends exactly the frames that it is told to. */
final class RawHttp2 implements AutoCloseable {
  static final int DATA = 0;
  static final int HEADERS = 1;
  static final int RESET = 3;
  static final int SETTINGS = 4;
  static final int GO_AWAY = 7;
  private static final int END_STREAM = 1;
  private static final int END_HEADERS = 4;

  /** The text of headers is a line for each; that of a reset or GOAWAY is its error's name. */
  record Frame(int type, int stream, String text) {}

  private final Socket socket;
  private final DataInputStream in;
  private final Http2HeadersDecoder hpack = new DefaultHttp2HeadersDecoder(true);

  /** It never acknowledges the server's settings, and never widens a window. */
  RawHttp2(int port) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    socket.getOutputStream().write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(UTF_8));
    write(SETTINGS, 0, 0, new byte[0]);
  }

  /** Headers are names and values by turns, each shorter than 127 bytes. */
  void open(int stream, String... headers) throws IOException {
    List<String> all =
        new ArrayList<>(
            List.of(
                ":method", "POST", ":scheme", "http", ":path", "/rpc", ":authority", "rpc.test"));
    all.addAll(List.of(headers));
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    for (int i = 0; i < all.size(); i++) {
      if (i % 2 == 0) {
        block.write(0);
      }
      block.write(all.get(i).length());
      block.writeBytes(all.get(i).getBytes(UTF_8));
    }
    write(HEADERS, END_HEADERS, stream, block.toByteArray());
  }

  void post(int stream, String body, String... headers) throws IOException {
    open(stream, headers);
    write(DATA, END_STREAM, stream, body.getBytes(UTF_8));
  }

  void reset(int stream) throws IOException {
    write(RESET, 0, stream, new byte[] {0, 0, 0, (byte) Http2Error.CANCEL.code()});
  }

  private void write(int type, int flags, int stream, byte[] payload) throws IOException {
    ByteBuffer frame = ByteBuffer.allocate(9 + payload.length).putInt(payload.length << 8 | type);
    socket.getOutputStream().write(frame.put((byte) flags).putInt(stream).put(payload).array());
  }

  /** Skips other frames. Throws {@link EOFException} if the server closes first. */
  String next(int type, int stream) throws IOException, Http2Exception {
    Frame frame;
    do {
      frame = next();
    } while (frame.type() != type || frame.stream() != stream);
    return frame.text();
  }

  private Frame next() throws IOException, Http2Exception {
    int start = in.readInt();
    in.skipNBytes(1);
    int stream = in.readInt();
    byte[] payload = in.readNBytes(start >>> 8);
    int type = start & 0xFF;
    StringBuilder text = new StringBuilder();
    switch (type) {
      case HEADERS ->
          hpack
              .decodeHeaders(stream, Unpooled.wrappedBuffer(payload))
              .forEach(header -> text.append(header.getKey() + ": " + header.getValue() + "\n"));
      case RESET -> text.append(Http2Error.valueOf(ByteBuffer.wrap(payload).getInt()));
      case GO_AWAY -> text.append(Http2Error.valueOf(ByteBuffer.wrap(payload).getInt(4)));
      default -> text.append(new String(payload, UTF_8));
    }
    return new Frame(type, stream, text.toString());
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
