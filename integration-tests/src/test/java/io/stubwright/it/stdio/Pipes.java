package io.stubwright.it.stdio;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;

/** Two pipes of the operating system, one each way between a client and a server. */
record Pipes(
    InputStream clientIn, OutputStream clientOut, InputStream serverIn, OutputStream serverOut)
    implements AutoCloseable {
  static Pipes open() throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    return new Pipes(
        Channels.newInputStream(down.source()),
        Channels.newOutputStream(up.sink()),
        Channels.newInputStream(up.source()),
        Channels.newOutputStream(down.sink()));
  }

  /** Hangs up the client's ends. */
  @Override
  public void close() throws IOException {
    clientOut.close();
    clientIn.close();
  }
}
