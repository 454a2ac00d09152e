package io.stubwright.it.http;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** TLS contexts from keys that are made once for each run, so that none is kept or expires. */
public final class Certificates {
  public static final String PASSWORD = "changeit";
  public static final KeyStore SERVER_KEY = newKey("localhost");
  public static final KeyStore ADA_KEY = newKey("ada");

  private Certificates() {}

  /** Is {@code localhost} and {@code 127.0.0.1}, and trusts Ada. */
  public static SSLContext server() throws GeneralSecurityException {
    return context(SERVER_KEY, ADA_KEY);
  }

  /** The key and certificate of {@link #server}, for a server that is no JVM. */
  static String serverAsPem() throws GeneralSecurityException {
    String alias = SERVER_KEY.aliases().nextElement();
    return pem("PRIVATE KEY", SERVER_KEY.getKey(alias, PASSWORD.toCharArray()).getEncoded())
        + pem("CERTIFICATE", SERVER_KEY.getCertificate(alias).getEncoded());
  }

  private static String pem(String kind, byte[] der) {
    String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n";
  }

  /** Is {@code CN=ada}, and trusts the server. */
  public static SSLContext ada() throws GeneralSecurityException {
    return context(ADA_KEY, SERVER_KEY);
  }

  /** Has no certificate, and trusts the server. */
  public static SSLContext anonymous() throws GeneralSecurityException {
    return context(null, SERVER_KEY);
  }

  /** Shows a certificate that the server does not trust. */
  public static SSLContext impostor() throws GeneralSecurityException {
    return context(newKey("ada"), SERVER_KEY);
  }

  private static SSLContext context(KeyStore own, KeyStore trusted)
      throws GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(own, PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private static KeyStore newKey(String name) {
    try {
      Path folder = Files.createTempDirectory("stubwright-keys");
      Path store = folder.resolve("key.p12");
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
      command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=" + name));
      command.addAll(List.of("-ext", "san=dns:localhost,ip:127.0.0.1"));
      command.addAll(List.of("-keystore", store.toString(), "-storepass", PASSWORD));
      Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (keytool.waitFor() != 0) {
        throw new IOException(output);
      }
      KeyStore key = KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
      Files.delete(store);
      Files.delete(folder);
      return key;
    } catch (IOException | InterruptedException | GeneralSecurityException failure) {
      throw new IllegalStateException("Could not make a key", failure);
    }
  }
}
