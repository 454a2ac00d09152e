package io.stubwright.http.internal.engine;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;

/** TLS in which the JDK checks the host's name, as it does for its own client. */
final class ApacheTls extends DefaultClientTlsStrategy {
  ApacheTls(SSLContext context) {
    super(context, HostnameVerificationPolicy.BUILTIN, null);
  }

  /** The asynchronous client of 5.5 asks for the check too late, and so takes any host's name. */
  @Override
  protected void initializeEngine(SSLEngine engine) {
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    engine.setSSLParameters(parameters);
  }
}
