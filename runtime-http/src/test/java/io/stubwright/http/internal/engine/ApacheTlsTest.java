package io.stubwright.http.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.junit.jupiter.api.Test;

class ApacheTlsTest {
  /** The version that the other tests run on does so itself, and would hide the loss of this. */
  @Test
  void theHostsNameIsCheckedWithNoHelpFromApache() throws Exception {
    SSLEngine engine = SSLContext.getDefault().createSSLEngine("localhost", 443);
    new ApacheTls(SSLContext.getDefault()).initializeEngine(engine);

    assertThat(engine.getSSLParameters().getEndpointIdentificationAlgorithm()).isEqualTo("HTTPS");
  }
}
