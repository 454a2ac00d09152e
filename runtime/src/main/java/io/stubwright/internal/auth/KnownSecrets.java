package io.stubwright.internal.auth;

import io.stubwright.RpcAuthenticator;
import io.stubwright.RpcPrincipal;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares digests, and all of them, so that timing shows no secret's length, prefix or place. */
public final class KnownSecrets implements RpcAuthenticator.Verifier {
  private final List<byte[]> digests = new ArrayList<>();
  private final List<RpcPrincipal> owners = new ArrayList<>();

  public KnownSecrets(Map<String, RpcPrincipal> ownersBySecret) {
    for (Map.Entry<String, RpcPrincipal> entry : ownersBySecret.entrySet()) {
      if (entry.getKey().isBlank()) {
        throw new IllegalArgumentException("The secret of " + entry.getValue() + " is empty");
      }
      digests.add(digest(entry.getKey()));
      owners.add(entry.getValue());
    }
  }

  @Override
  public @Nullable RpcPrincipal verify(String credential) {
    byte[] given = digest(credential);
    RpcPrincipal owner = null;
    for (int i = 0; i < digests.size(); i++) {
      if (MessageDigest.isEqual(digests.get(i), given)) {
        owner = owners.get(i);
      }
    }
    return owner;
  }

  private static byte[] digest(String secret) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(secret.getBytes(StandardCharsets.UTF_8));
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("Every JVM has SHA-256", impossible);
    }
  }
}
