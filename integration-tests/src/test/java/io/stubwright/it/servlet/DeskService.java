package io.stubwright.it.servlet;

import io.stubwright.RpcContext;
import io.stubwright.RpcRemote;
import java.net.InetAddress;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;

final class DeskService implements Desk {
  static final ThreadLocal<String> TENANT = new ThreadLocal<>();

  final SubmissionPublisher<String> news = new SubmissionPublisher<>(Runnable::run, 16);
  volatile Runnable errand;
  volatile ClassLoader loaderOfApplication;

  @Override
  public Flow.Publisher<String> news() {
    return news;
  }

  @Override
  public String text(int length) {
    return "x".repeat(length);
  }

  @Override
  public String errand() {
    errand.run();
    return "done";
  }

  @Override
  public String user() {
    return RpcContext.current()
        .principal()
        .map(user -> user.getName() + " " + user.attributes())
        .orElse("nobody");
  }

  @Override
  public String address() {
    return remote().address().map(InetAddress::getHostAddress).orElse("unknown");
  }

  @Override
  public String certificate() {
    return remote().certificates().stream()
        .map(certificate -> certificate.getSubjectX500Principal().getName())
        .findFirst()
        .orElse("none");
  }

  @Override
  public String tenant() {
    return String.valueOf(TENANT.get());
  }

  @Override
  public boolean hasLoaderOfApplication() {
    return Thread.currentThread().getContextClassLoader() == loaderOfApplication;
  }

  private static RpcRemote remote() {
    return RpcContext.current().session().remote();
  }
}
