package io.stubwright.examples;

import io.stubwright.RpcMessageFormat;
import java.nio.charset.StandardCharsets;

/** Prints the messages of a connection, and leaves them as they are. */
final class PrintingFormat implements RpcMessageFormat {
  @Override
  public byte[] encode(byte[] json) {
    System.out.println("--> " + new String(json, StandardCharsets.UTF_8));
    return json;
  }

  @Override
  public byte[] decode(byte[] wire) {
    System.out.println("<-- " + new String(wire, StandardCharsets.UTF_8));
    return wire;
  }
}
