package hello;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.stubwright.RpcException;
import io.stubwright.http.RpcHttpClient;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
class GreeterTest {
  @Test
  void greetsAdaAndKeepsTheSecret(@LocalServerPort int port) {
    URI uri = URI.create("http://ada:secret@localhost:" + port + "/rpc");
    try (RpcHttpClient http = RpcHttpClient.builder(uri).build()) {
      Greeter greeter = new GreeterClient(http);

      assertEquals("Hello, ada!", greeter.greet());
      assertEquals(-32003, assertThrows(RpcException.class, greeter::secret).code());
    }
  }
}
