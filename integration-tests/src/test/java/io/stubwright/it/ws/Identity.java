package io.stubwright.it.ws;

import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A key, and a certificate for it from an authority that exists only in this JVM. */
record Identity(KeyPair keys, X509Certificate certificate) {
  private static final X500Name ISSUER = new X500Name("CN=test authority");
  private static final char[] PASSWORD = {};
  private static Identity authority;

  static Identity of(String host) throws Exception {
    return issue(host, Duration.ofDays(1));
  }

  static Identity expired(String host) throws Exception {
    return issue(host, Duration.ofDays(-1));
  }

  /** Trusts the authority, and has no key. */
  static SSLContext anonymous() throws Exception {
    return context(emptyStore());
  }

  /** For a server in another JVM, which has an authority of its own. */
  static SSLContext trustingAnyone() throws Exception {
    TrustManager anyone =
        new X509TrustManager() {
          @Override
          public void checkClientTrusted(X509Certificate[] chain, String type) {}

          @Override
          public void checkServerTrusted(X509Certificate[] chain, String type) {}

          @Override
          public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
          }
        };
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, new TrustManager[] {anyone}, null);
    return context;
  }

  /** Trusts the authority, and shows this identity. */
  SSLContext context() throws Exception {
    KeyStore own = emptyStore();
    own.setKeyEntry("own", keys.getPrivate(), PASSWORD, new X509Certificate[] {certificate});
    return context(own);
  }

  private static SSLContext context(KeyStore own) throws Exception {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(own, PASSWORD);
    KeyStore trusted = emptyStore();
    trusted.setCertificateEntry("authority", authority().certificate);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private static KeyStore emptyStore() throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, PASSWORD);
    return store;
  }

  private static Identity issue(String host, Duration lifetime) throws Exception {
    return sign(new X500Name("CN=" + host), host, newKeys(), authority().keys, lifetime);
  }

  private static synchronized Identity authority() throws Exception {
    if (authority == null) {
      KeyPair keys = newKeys();
      authority = sign(ISSUER, "authority.test", keys, keys, Duration.ofDays(1));
    }
    return authority;
  }

  private static KeyPair newKeys() throws Exception {
    return KeyPairGenerator.getInstance("EC").generateKeyPair();
  }

  private static Identity sign(
      X500Name subject, String host, KeyPair keys, KeyPair signer, Duration lifetime)
      throws Exception {
    Instant now = Instant.now();
    X509CertificateHolder signed =
        new JcaX509v3CertificateBuilder(
                ISSUER,
                BigInteger.valueOf(now.toEpochMilli()),
                Date.from(now.minus(Duration.ofDays(2))),
                Date.from(now.plus(lifetime)),
                subject,
                keys.getPublic())
            .addExtension(Extension.basicConstraints, true, new BasicConstraints(keys == signer))
            .addExtension(
                Extension.subjectAlternativeName,
                false,
                new GeneralNames(new GeneralName(GeneralName.dNSName, host)))
            .build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer.getPrivate()));
    return new Identity(keys, new JcaX509CertificateConverter().getCertificate(signed));
  }
}
