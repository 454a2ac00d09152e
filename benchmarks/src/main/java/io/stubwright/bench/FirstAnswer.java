package io.stubwright.bench;

import io.stubwright.bench.contestants.Server;
import java.nio.charset.StandardCharsets;

/** A program that sets up one contestant, prints its answer to one request, and ends. */
public final class FirstAnswer {
  static final String NOTHING = "empty-program";

  private FirstAnswer() {}

  public static void main(String[] args) throws Exception {
    byte[] request = args[1].getBytes(StandardCharsets.UTF_8);
    System.out.write(args[0].equals(NOTHING) ? request : Server.named(args[0]).handle(request));
    System.out.println();
  }
}
