package io.stubwright.it.servlet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.stubwright.it.http.Certificates;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.http.HostPortHttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.http2.ErrorCode;
import org.eclipse.jetty.http2.api.Session;
import org.eclipse.jetty.http2.api.Stream;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.DataFrame;
import org.eclipse.jetty.http2.frames.HeadersFrame;
import org.eclipse.jetty.http2.frames.ResetFrame;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IO;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.eclipse.jetty.util.thread.ScheduledExecutorScheduler;

/**
 * Takes plain HTTP/1.1 and passes it on as HTTP/2, a WebSocket as RFC 8441 describes. The Java
 * clients keep streams, batches and WebSocket on HTTP/1.1, so the contracts need this to run whole.
 */
public final class Http2Bridge implements AutoCloseable {
  private static final String WEBSOCKET_GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
  private static final SslContextFactory.Client TLS = new SslContextFactory.Client();
  private static final HTTP2Client CLIENT = startClient();

  private final ServerSocket listener = new ServerSocket(0, 1000, InetAddress.getLoopbackAddress());
  private final Set<Socket> callers = ConcurrentHashMap.newKeySet();
  private final int tlsPort;

  public Http2Bridge(int tlsPort) throws IOException {
    this.tlsPort = tlsPort;
    inBackground(
        listener,
        () -> {
          while (true) {
            Socket caller = listener.accept();
            callers.add(caller);
            inBackground(caller, () -> serve(caller));
          }
        });
  }

  public int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    for (Socket caller : callers) {
      caller.close();
    }
  }

  private static HTTP2Client startClient() {
    try {
      QueuedThreadPool threads = new QueuedThreadPool();
      threads.setDaemon(true);
      TLS.setSslContext(Certificates.anonymous());
      HTTP2Client client = new HTTP2Client();
      client.setExecutor(threads);
      client.setScheduler(new ScheduledExecutorScheduler("bridge-timer", true));
      client.setInitialStreamRecvWindow(1 << 18);
      client.setIdleTimeout(0);
      client.addBean(TLS);
      client.start();
      return client;
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Either side's failure is passed on by closing the caller's socket. */
  private static void inBackground(AutoCloseable socket, Callable<?> work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.call();
              } catch (Exception ended) {
                IO.close(socket);
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  /** Passes requests on until the caller hangs up, which resets the last one's stream. */
  private Void serve(Socket caller) throws Exception {
    caller.setTcpNoDelay(true);
    InputStream in = new BufferedInputStream(caller.getInputStream());
    InetSocketAddress server = new InetSocketAddress(InetAddress.getLoopbackAddress(), tlsPort);
    Session session = CLIENT.connect(TLS, server, new Session.Listener() {}).get();
    try {
      while (true) {
        forward(in, caller, session);
      }
    } finally {
      for (Stream open : session.getStreams()) {
        open.reset(new ResetFrame(open.getId(), ErrorCode.CANCEL_STREAM_ERROR.code), Callback.NOOP);
      }
      session.close(ErrorCode.NO_ERROR.code, null, Callback.NOOP);
    }
  }

  private void forward(InputStream in, Socket caller, Session session) throws Exception {
    String[] target = readLine(in).split(" ", 3);
    HttpFields.Mutable headers = HttpFields.build();
    for (String line = readLine(in); !line.isEmpty(); line = readLine(in)) {
      headers.add(line.substring(0, line.indexOf(':')), line.split(":", 2)[1].trim());
    }
    String key = headers.get("Sec-WebSocket-Key");
    Set.of("Host", "Connection", "Upgrade", "Sec-WebSocket-Key").forEach(headers::remove);
    String authority = "127.0.0.1:" + tlsPort;
    MetaData.Request request =
        key == null
            ? new MetaData.Request(
                target[0],
                HttpURI.from("https://" + authority + target[1]),
                HttpVersion.HTTP_2,
                headers)
            : new MetaData.ConnectRequest(
                "https", new HostPortHttpField(authority), target[1], headers, "websocket");

    Response response = new Response();
    Stream stream = session.newStream(new HeadersFrame(request, null, false), response).get();
    inBackground(caller, () -> response.copy(stream, caller, key));
    if (key == null) {
      byte[] body = in.readNBytes((int) Math.max(0, headers.getLongField("Content-Length")));
      stream.data(new DataFrame(stream.getId(), ByteBuffer.wrap(body), true), Callback.NOOP);
    } else {
      byte[] bytes = new byte[1 << 14];
      for (int count; (count = in.read(bytes)) >= 0; ) {
        stream.data(new DataFrame(stream.getId(), ByteBuffer.wrap(bytes, 0, count), false)).get();
      }
    }
  }

  private static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next; (next = in.read()) != '\n'; line.append((char) next)) {
      if (next < 0) {
        throw new EOFException();
      }
    }
    return line.toString().trim();
  }

  /** Takes data only as fast as the caller reads it. */
  private static final class Response implements Stream.Listener {
    private final CompletableFuture<HeadersFrame> head = new CompletableFuture<>();
    private final Semaphore news = new Semaphore(0);

    @Override
    public void onHeaders(Stream stream, HeadersFrame frame) {
      head.complete(frame);
    }

    @Override
    public void onDataAvailable(Stream stream) {
      news.release();
    }

    @Override
    public void onClosed(Stream stream) {
      if (stream.isReset()) {
        head.completeExceptionally(new EOFException());
      }
      news.release();
    }

    Void copy(Stream stream, Socket caller, String key) throws Exception {
      OutputStream out = caller.getOutputStream();
      MetaData.Response response = (MetaData.Response) head.get().getMetaData();
      HttpFields.Mutable headers = HttpFields.build(response.getHttpFields());
      boolean upgraded = key != null && response.getStatus() == 200;
      boolean hasBody = !head.get().isEndStream() && response.getStatus() != 204;
      boolean chunked = !upgraded && hasBody;
      headers.remove("Content-Length");
      if (upgraded) {
        byte[] hash =
            MessageDigest.getInstance("SHA-1").digest((key + WEBSOCKET_GUID).getBytes(ISO_8859_1));
        headers.add("Upgrade", "websocket").add("Connection", "Upgrade");
        headers.add("Sec-WebSocket-Accept", Base64.getEncoder().encodeToString(hash));
      } else if (chunked) {
        headers.add("Transfer-Encoding", "chunked");
      }
      int status = upgraded ? 101 : response.getStatus();
      out.write(("HTTP/1.1 " + status + " \r\n" + headers.asString()).getBytes(ISO_8859_1));

      for (byte[] bytes; hasBody && (bytes = next(stream)) != null; ) {
        out.write(chunked ? chunk(bytes) : bytes);
      }
      if (chunked) {
        out.write(chunk(new byte[0]));
      } else if (upgraded) {
        caller.shutdownOutput();
      }
      return null;
    }

    /** Some bytes, or null at the end. */
    private byte[] next(Stream stream) throws Exception {
      while (true) {
        Stream.Data data = stream.readData();
        if (data == null) {
          stream.demand();
          news.acquire();
          continue;
        }
        byte[] bytes = BufferUtil.toArray(data.frame().getByteBuffer());
        data.release();
        if (bytes.length > 0) {
          return bytes;
        } else if (data.frame().isEndStream()) {
          return null;
        }
      }
    }

    private static byte[] chunk(byte[] bytes) {
      String text = new String(bytes, ISO_8859_1);
      return (Integer.toHexString(bytes.length) + "\r\n" + text + "\r\n").getBytes(ISO_8859_1);
    }
  }
}
