package io.stubwright.it.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** One end of a connection, on which a test writes HTTP byte for byte. */
public final class RawSocket implements AutoCloseable {
  private static final Pattern LENGTH = Pattern.compile("(?i)content-length: (\\d+)");

  private final Socket socket;
  private final InputStream in;

  public RawSocket(URI uri) throws IOException {
    this(new Socket(uri.getHost(), uri.getPort()));
  }

  RawSocket(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout(30_000);
    socket.setTcpNoDelay(true);
    in = new BufferedInputStream(socket.getInputStream());
  }

  public void write(String text) throws IOException {
    write(text.getBytes(UTF_8));
  }

  void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  void post(String body, String... headerLines) throws IOException {
    write(head("POST /rpc HTTP/1.1", body.getBytes(UTF_8).length, headerLines) + body);
  }

  void respond(int status, String body, String... headerLines) throws IOException {
    respond(status, body.getBytes(UTF_8), headerLines);
  }

  void respond(int status, byte[] body, String... headerLines) throws IOException {
    write(head("HTTP/1.1 " + status + " X", body.length, headerLines));
    write(body);
  }

  public static String head(String firstLine, long length, String... headerLines) {
    StringBuilder head = new StringBuilder(firstLine + "\r\nContent-Length: " + length + "\r\n");
    for (String line : headerLines) {
      head.append(line).append("\r\n");
    }
    return head + "\r\n";
  }

  /** A whole request or response that has a Content-Length or no body. */
  public String readMessage() throws IOException {
    String head = readThrough("\r\n\r\n");
    Matcher length = LENGTH.matcher(head);
    return head
        + new String(in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0), UTF_8);
  }

  public String readThrough(String end) throws IOException {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    while (!read.toString(UTF_8).endsWith(end)) {
      int b = in.read();
      if (b < 0) {
        throw new EOFException("Closed after: " + read.toString(UTF_8));
      }
      read.write(b);
    }
    return read.toString(UTF_8);
  }

  /** Passes bytes both ways, as a tunnel does, until either end closes. */
  void joinTo(RawSocket other) {
    new Thread(() -> other.passTo(this)).start();
    passTo(other);
  }

  private void passTo(RawSocket other) {
    try (other) {
      in.transferTo(other.socket.getOutputStream());
    } catch (IOException closed) {
      // That is how a tunnel ends.
    }
  }

  /** Reads until the other side closes, and throws if it has been silent for 30 seconds. */
  public void awaitClose() throws IOException {
    try {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (SocketException | SSLException reset) {
      // A reset is a close too.
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
