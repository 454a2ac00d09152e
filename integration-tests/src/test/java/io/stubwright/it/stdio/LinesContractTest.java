package io.stubwright.it.stdio;

import io.stubwright.it.contract.WireCase;
import io.stubwright.stdio.RpcStdio;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

class LinesContractTest extends StdioContract {
  @Override
  RpcStdio.Framing framing() {
    return RpcStdio.Framing.LINES;
  }

  /** A blank line is no message, and a line cannot hold a line break. */
  @Override
  protected boolean supports(WireCase wireCase) {
    String text = wireCase.text();
    return super.supports(wireCase) && !text.isBlank() && !text.strip().contains("\n");
  }

  @Override
  byte[] frame(byte[] message) {
    byte[] line = Arrays.copyOf(message, message.length + 1);
    line[message.length] = '\n';
    return line;
  }

  @Override
  String readMessage(InputStream in) throws IOException {
    return readLine(in);
  }
}
