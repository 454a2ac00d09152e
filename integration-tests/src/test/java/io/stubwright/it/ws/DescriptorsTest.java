package io.stubwright.it.ws;

import static io.stubwright.it.contract.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.it.contract.ConformanceService;
import io.stubwright.it.stdio.Jvm;
import io.stubwright.ws.RpcWsServer;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class DescriptorsTest extends WsFixture {
  private static final int DESCRIPTORS = 300;

  /** Prints its port, and serves until its input ends. */
  static final class Server {
    public static void main(String[] arguments) throws IOException {
      try (RpcWsServer server = server(ConformanceService.endpoint()).start()) {
        System.out.println(server.port());
        System.in.readAllBytes();
      }
    }

    private Server() {}
  }

  @Test
  void runningOutOfDescriptorsDoesNotEndAccepting() throws Exception {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -n " + DESCRIPTORS + "; exec \"$@\"", "sh"));
    command.addAll(Jvm.running(Server.class, List.of()).command());
    Process child =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    closeAfter(child::destroyForcibly);
    BufferedReader printed = closeAfter(child.inputReader());
    int port = Integer.parseInt(printed.readLine());
    // Loads the server's classes: from a folder, unlike from a jar, that takes a descriptor.
    RawSocket early = closeAfter(new RawSocket(port)).upgrade();
    early.assertAlive();
    try (RawSocket leaving = new RawSocket(port)) {
      leaving.upgrade().write(RawSocket.frame(RawSocket.FINAL | RawSocket.CLOSE, ""));
      assertThat(leaving.closing()).startsWith("1000");
    }

    List<RawSocket> crowd = new ArrayList<>();
    for (int i = 0; i < DESCRIPTORS; i++) {
      crowd.add(closeAfter(new RawSocket(port)));
    }
    File open = new File("/proc/" + child.pid() + "/fd");
    eventually().until(() -> open.list().length == DESCRIPTORS);
    early.assertAlive();
    for (RawSocket raw : crowd) {
      raw.close();
    }
    eventually().until(() -> open.list().length < DESCRIPTORS - 50);

    closeAfter(new RawSocket(port)).upgrade().assertAlive();
  }
}
