package io.stubwright.it.ws;

import static io.stubwright.it.ws.RawSocket.CONTINUATION;
import static io.stubwright.it.ws.RawSocket.FINAL;
import static io.stubwright.it.ws.RawSocket.PING;
import static io.stubwright.it.ws.RawSocket.TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcLimits;
import io.stubwright.it.http.PlainHttp;
import io.stubwright.it.netty.NoLeaks;
import io.stubwright.netty.RpcNettyServer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.extensions.permessage_deflate.PerMessageDeflateExtension;
import org.java_websocket.handshake.ServerHandshake;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(NoLeaks.class)
class NettyDeflateTest extends WsFixture {
  private static final int COMPRESSED = 0x40;
  private static final int LIMIT = 1 << 20;
  private static final String HEADER = "Sec-WebSocket-Extensions: ";

  private RpcNettyServer serve(boolean deflates) {
    RpcEndpoint endpoint =
        lab.endpoint().limits(RpcLimits.builder().maxMessageSize(LIMIT).build()).build();
    return closeAfter(
        RpcNettyServer.builder().mount("/rpc", endpoint).perMessageDeflate(deflates).start());
  }

  private RawSocket open() throws IOException {
    return closeAfter(new RawSocket(serve(true).port())).upgrade(HEADER + "permessage-deflate");
  }

  private static byte[] deflate(byte[] plain) {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    deflater.setInput(plain);
    byte[] packed = new byte[plain.length + 100];
    int size = deflater.deflate(packed, 0, packed.length, Deflater.SYNC_FLUSH);
    deflater.end();
    return Arrays.copyOf(packed, size - 4);
  }

  @ParameterizedTest
  @CsvSource({
    "false, permessage-deflate, false",
    "true, permessage-deflate; client_max_window_bits, true",
    "true, 'other, permessage-deflate; server_max_window_bits=9, permessage-deflate', true",
    "true, permessage-deflate; server_max_window_bits=9, false",
    "true, permessage-deflate; unknown, false",
    "true, x-webkit-deflate-frame, false"
  })
  void itIsAgreedByChoiceAndOnlyAsOffered(boolean on, String offer, boolean agreed)
      throws Exception {
    RawSocket raw = closeAfter(new RawSocket(serve(on).port()));

    assertThat(raw.handshake("/rpc", HEADER + offer).contains("permessage-deflate"))
        .isEqualTo(agreed);
    raw.assertAlive();
  }

  @Test
  void anotherLibrarysClientGetsBackWhatItSent() throws Exception {
    BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    WebSocketClient client =
        new WebSocketClient(
            serve(true).webSocketUri("/rpc"), new Draft_6455(new PerMessageDeflateExtension())) {
          @Override
          public void onOpen(ServerHandshake handshake) {
            replies.add(handshake.getFieldValue("Sec-WebSocket-Extensions"));
          }

          @Override
          public void onMessage(String message) {
            replies.add(message);
          }

          @Override
          public void onClose(int code, String reason, boolean remote) {}

          @Override
          public void onError(Exception failure) {
            replies.add(failure.toString());
          }
        };
    closeAfter(client::closeBlocking);
    client.connectBlocking();
    assertThat(replies.poll(30, TimeUnit.SECONDS)).contains("permessage-deflate");

    for (int size : new int[] {1, 2000, 2000, 30_000}) {
      String text = noise(size);
      client.send(PlainHttp.call("echo", "[\"" + text + "\"]"));
      assertThat(replies.poll(30, TimeUnit.SECONDS)).contains('"' + text + '"');
    }
  }

  private static String noise(int bytes) {
    byte[] random = new byte[bytes];
    new Random(bytes).nextBytes(random);
    return HexFormat.of().formatHex(random);
  }

  @Test
  void aLongMessageTravelsCompressedInFragmentsEachWay() throws Exception {
    RawSocket raw = open();
    String text = noise(100_000) + "é🌍".repeat(30_000);
    byte[] packed = deflate(PlainHttp.call("echo", "[\"" + text + "\"]").getBytes(UTF_8));
    raw.write(RawSocket.frame(COMPRESSED | TEXT, Arrays.copyOf(packed, 1001)));
    raw.write(RawSocket.frame(FINAL | PING, "between"));
    raw.write(
        RawSocket.frame(FINAL | CONTINUATION, Arrays.copyOfRange(packed, 1001, packed.length)));

    byte[] reply = raw.next(TEXT).bytes();
    assertThat(reply.length).isLessThan(150_000);
    Inflater inflater = new Inflater(true);
    inflater.setInput(ByteBuffer.allocate(reply.length + 4).put(reply).putInt(0xFFFF).array());
    byte[] plain = new byte[LIMIT];
    assertThat(new String(plain, 0, inflater.inflate(plain), UTF_8)).contains(text).endsWith("}");
    inflater.end();
  }

  @Test
  void theLimitHoldsForTheInflatedSize() throws Exception {
    RawSocket raw = open();
    String exact = RawSocket.RPC_PING + " ".repeat(LIMIT - RawSocket.RPC_PING.length());
    raw.write(RawSocket.frame(FINAL | COMPRESSED | TEXT, deflate(exact.getBytes(UTF_8))));
    assertThat(raw.receive()).contains("pong");

    raw.write(RawSocket.frame(FINAL | COMPRESSED | TEXT, deflate((exact + " ").getBytes(UTF_8))));
    assertThat(raw.closing()).isEqualTo("1009 A message is larger than 1048576 bytes");
  }

  /** Frames as their first byte and their payload, in hexadecimal. */
  @ParameterizedTest
  @CsvSource({
    "c1:ffff, 1007 A compressed message does not inflate",
    "c1:000100feffff00, 1007 A text message is not UTF-8",
    "c9:00, 1002",
    "41:00 c0:00, 1002"
  })
  void whatIsNotCompressedAsTheRfcSaysEndsTheConnection(String frames, String closing)
      throws Exception {
    RawSocket raw = open();
    for (String frame : frames.split(" ", -1)) {
      raw.write(
          RawSocket.frame(
              HexFormat.fromHexDigits(frame, 0, 2), HexFormat.of().parseHex(frame.substring(3))));
    }

    assertThat(raw.closing()).startsWith(closing);
  }
}
