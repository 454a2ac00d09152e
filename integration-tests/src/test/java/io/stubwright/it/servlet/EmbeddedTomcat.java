package io.stubwright.it.servlet;

import io.stubwright.it.http.Certificates;
import jakarta.servlet.ServletContainerInitializer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.core.StandardServer;
import org.apache.catalina.startup.Tomcat;
import org.apache.coyote.http2.Http2Protocol;
import org.apache.tomcat.util.net.SSLHostConfig;
import org.apache.tomcat.util.net.SSLHostConfigCertificate;
import org.apache.tomcat.websocket.server.WsSci;

/** Its threads are daemons, so it runs until the tests end. */
final class EmbeddedTomcat implements Container.Server {
  private static final Logger LOG = Logger.getLogger("org.apache");
  private static EmbeddedTomcat shared;

  private final Tomcat tomcat = new Tomcat();
  private final Connector plain = connector();
  private final Connector secure = connector();

  private EmbeddedTomcat() throws Exception {
    LOG.setLevel(Level.WARNING);
    tomcat.setBaseDir(
        Files.createDirectories(Path.of("target", "tomcat")).toAbsolutePath().toString());
    SSLHostConfig tls = new SSLHostConfig();
    SSLHostConfigCertificate key =
        new SSLHostConfigCertificate(tls, SSLHostConfigCertificate.Type.EC);
    key.setCertificateKeystore(Certificates.SERVER_KEY);
    key.setCertificateKeystorePassword(Certificates.PASSWORD);
    tls.addCertificate(key);
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("ada", Certificates.ADA_KEY.getCertificate("mykey"));
    tls.setTrustStore(trusted);
    tls.setCertificateVerification("optional");
    secure.addSslHostConfig(tls);
    secure.setProperty("SSLEnabled", "true");
    secure.setScheme("https");
    secure.setSecure(true);
    secure.addUpgradeProtocol(new Http2Protocol());
    tomcat.getService().addConnector(plain);
    tomcat.getService().addConnector(secure);
    tomcat.getHost();
    ((StandardServer) tomcat.getServer()).setUtilityThreadsAsDaemon(true);
    tomcat.start();
  }

  static synchronized EmbeddedTomcat shared() throws Exception {
    if (shared == null) {
      shared = new EmbeddedTomcat();
    }
    return shared;
  }

  private static Connector connector() {
    Connector connector = new Connector();
    connector.setPort(0);
    connector.setProperty("address", "127.0.0.1");
    connector.setProperty("minSpareThreads", Integer.toString(Container.THREADS));
    connector.setProperty("maxThreads", Integer.toString(Container.THREADS));
    // Far too short for any stream, were it to apply.
    connector.setAsyncTimeout(1);
    return connector;
  }

  @Override
  public int port(boolean tls) {
    return (tls ? secure : plain).getLocalPort();
  }

  @Override
  public AutoCloseable deploy(String contextPath, ServletContainerInitializer application) {
    StandardContext context = new StandardContext();
    context.setName(contextPath);
    context.setPath(contextPath);
    context.addLifecycleListener(new Tomcat.FixContextListener());
    context.addServletContainerInitializer(new WsSci(), null);
    context.addServletContainerInitializer(application, null);
    context.setUnloadDelay(20);
    // These two need --add-opens.
    context.setClearReferencesThreadLocals(false);
    context.setClearReferencesRmiTargets(false);
    Tomcat.addServlet(context, "errors", new ErrorPage()).addMapping(ErrorPage.PATH);
    var everyError = new org.apache.tomcat.util.descriptor.web.ErrorPage();
    everyError.setLocation(ErrorPage.PATH);
    context.addErrorPage(everyError);
    tomcat.getHost().addChild(context);
    return () -> {
      if (context.getParent() != null) {
        tomcat.getHost().removeChild(context);
      }
    };
  }
}
