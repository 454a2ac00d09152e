package io.stubwright.spring.internal.properties;

import io.stubwright.RpcDialect;
import io.stubwright.http.RpcHttpClient;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * One HTTP client.
 *
 * @param url Address of the endpoint. A user and password in it are sent as Basic authorization.
 * @param services Qualified names of the service interfaces to make beans of.
 * @param headers Headers to send with every request.
 * @param connectTimeout How long one attempt to connect may take. 10s by default.
 * @param dialect Conventions of the server.
 * @param envelopeMembers Strings to add to the envelope of every call, such as auth.
 * @param limits Bounds of the protocol, for this client.
 */
public record ClientProperties(
    @Nullable URI url,
    @DefaultValue List<String> services,
    @DefaultValue Map<String, String> headers,
    @Nullable Duration connectTimeout,
    @DefaultValue("stubwright") DialectName dialect,
    @DefaultValue Map<String, String> envelopeMembers,
    @DefaultValue @NestedConfigurationProperty LimitProperties limits) {

  public void applyTo(RpcHttpClient.Builder client) {
    headers.forEach(client::header);
    Optional.ofNullable(connectTimeout).ifPresent(client::connectTimeout);
    client.limits(limits.toLimits());
    RpcDialect.Builder spoken = dialect.preset().toBuilder();
    envelopeMembers.forEach(spoken::envelopeMember);
    client.dialect(spoken.build());
  }
}
