package io.stubwright.bench.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.bench.Workload;
import io.stubwright.bench.contestants.Order;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A comparison means something only if every pair really makes its calls. */
class PairsTest {
  @ParameterizedTest
  @CsvSource({
    "DEFAULT, JDK",
    "APACHE, NETTY",
    "APACHE, NETTY_NON_BLOCKING",
    "WEB_SOCKET, WEB_SOCKET",
    "WEB_SOCKET, NETTY",
    "JSONRPC4J, JSONRPC4J",
    "GRPC, GRPC"
  })
  void aPairGivesTheAnswersThatAreDue(Stubs client, Servers host) throws Exception {
    Servers.Running server = host.start(Workload.SMALL);
    Stubs.Stub stub = client.connect(server.port(), Order.withItems(3));
    try {
      assertThat(stub.subtract().applyAsInt(5, 7)).isEqualTo(-2);
      assertThat(stub.echo().getAsInt()).isEqualTo(3);
    } finally {
      stub.stop().run();
      server.stop().run();
    }
  }
}
