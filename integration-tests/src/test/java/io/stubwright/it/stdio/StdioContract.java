package io.stubwright.it.stdio;

import static io.stubwright.it.contract.Waits.resultOf;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.RawConnection;
import io.stubwright.it.contract.TwoWayContract;
import io.stubwright.stdio.RpcStdio;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.FutureTask;

/** The contract over pipes. Each framing is spelled out again for the raw peer. */
abstract class StdioContract extends TwoWayContract {
  abstract RpcStdio.Framing framing();

  abstract byte[] frame(byte[] message);

  abstract String readMessage(InputStream in) throws IOException;

  @Override
  protected RpcTransport connect(RpcEndpoint server, RpcEndpoint callbacks) throws IOException {
    Pipes pipes = serve(server);
    return closeAfter(
        RpcStdio.builder(pipes.clientIn(), pipes.clientOut())
            .framing(framing())
            .endpoint(callbacks)
            .open());
  }

  @Override
  protected RawConnection connectRaw(RpcEndpoint server) throws IOException {
    Pipes pipes = closeAfter(serve(server));
    InputStream in = new BufferedInputStream(pipes.clientIn());
    return new RawConnection() {
      @Override
      public void send(byte[] message) throws IOException {
        pipes.clientOut().write(frame(message));
      }

      @Override
      public String receive() throws Exception {
        FutureTask<String> read = new FutureTask<>(() -> readMessage(in));
        new Thread(read).start();
        return resultOf(read);
      }
    };
  }

  private Pipes serve(RpcEndpoint server) throws IOException {
    Pipes pipes = Pipes.open();
    closeAfter(
        RpcStdio.builder(pipes.serverIn(), pipes.serverOut())
            .framing(framing())
            .endpoint(server)
            .open());
    return pipes;
  }

  static String readLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int b = in.read(); b != '\n'; b = in.read()) {
      if (b < 0) {
        throw new EOFException();
      }
      line.write(b);
    }
    return line.toString(StandardCharsets.UTF_8);
  }
}
