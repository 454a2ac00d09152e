package io.stubwright.it.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcEndpoint;
import io.stubwright.RpcTransport;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.it.contract.TransportContract;
import io.stubwright.it.contract.WireCase;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;

/** The contract over HTTP, whichever server the endpoint is mounted in. */
public abstract class HttpContract extends TransportContract {
  protected abstract URI serve(RpcEndpoint endpoint) throws Exception;

  protected RpcHttpClient.Builder client(URI uri) throws Exception {
    return RpcHttpClient.builder(uri);
  }

  protected HttpClient plainClient() throws Exception {
    return PlainHttp.HTTP;
  }

  @Override
  protected RpcTransport connect(RpcEndpoint endpoint) throws Exception {
    return closeAfter(client(serve(endpoint)).build());
  }

  @Override
  protected String exchange(RpcEndpoint endpoint, WireCase wireCase) throws Exception {
    PlainHttp.Reply reply = PlainHttp.post(plainClient(), serve(endpoint), wireCase);
    assertThat(reply.status()).isEqualTo(wireCase.httpStatus());
    return reply.text();
  }

  @Override
  protected boolean supports(WireCase wireCase) {
    return true;
  }

  @Test
  void aBodyFarPastTheLimitGetsAReadable413() throws Exception {
    URI uri = serve(lab.endpoint().build());
    PlainHttp.Reply reply =
        PlainHttp.send(plainClient(), "POST", uri, BodyPublishers.ofByteArray(new byte[24 << 20]));

    assertThat(reply.status()).isEqualTo(413);
    if (reply.response().version() == HttpClient.Version.HTTP_2) {
      assertThat(reply.header("Connection")).isNull();
    }
    assertThat(reply.errorMessage()).contains("larger than 10485760 bytes");
  }
}
