package io.stubwright.it.stdio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.stdio.RpcStdio;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

class ContentLengthContractTest extends StdioContract {
  @Override
  RpcStdio.Framing framing() {
    return RpcStdio.Framing.CONTENT_LENGTH;
  }

  @Override
  byte[] frame(byte[] message) {
    byte[] head = ("Content-Length: " + message.length + "\r\n\r\n").getBytes(UTF_8);
    return ByteBuffer.allocate(head.length + message.length).put(head).put(message).array();
  }

  @Override
  String readMessage(InputStream in) throws IOException {
    String header = readLine(in);
    assertThat(header).matches("Content-Length: \\d+\r");
    assertThat(readLine(in)).isEqualTo("\r");
    return new String(in.readNBytes(Integer.parseInt(header.replaceAll("\\D", ""))), UTF_8);
  }
}
