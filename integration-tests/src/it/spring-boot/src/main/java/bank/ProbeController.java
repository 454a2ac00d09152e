package bank;

import io.stubwright.RpcContext;
import io.stubwright.RpcHub;
import io.stubwright.RpcPrincipal;
import io.stubwright.spring.RpcController;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.context.request.RequestContextHolder;

@RpcController({"/rpc", "/web/rpc"})
class ProbeController implements Probes.Context, Probes.Actions {
  private final Accounts remote;
  private final Probes.News news;
  private final Visit visit;
  private final SubmissionPublisher<String> silence = new SubmissionPublisher<>();
  private final CompletableFuture<Void> closing = new CompletableFuture<>();

  ProbeController(Accounts remote, RpcHub hub, Visit visit) {
    this.remote = remote;
    this.news = new Probes_NewsClient(hub.topic("news"));
    this.visit = visit;
  }

  @Override
  public Probes.Seen now() {
    Authentication user = SecurityContextHolder.getContext().getAuthentication();
    return new Probes.Seen(
        RpcContext.current().principal().map(RpcPrincipal::getName).orElse("none"),
        user == null ? "none" : user.getName(),
        LocaleContextHolder.getLocale().toLanguageTag(),
        Objects.toString(MDC.get("trace"), "none"),
        RequestContextHolder.getRequestAttributes() == null ? "none" : visit.trace());
  }

  @Override
  public CompletableFuture<String> later() {
    return CompletableFuture.supplyAsync(
        () -> "later", CompletableFuture.delayedExecutor(20, TimeUnit.MILLISECONDS));
  }

  @Override
  public Stream<Probes.Seen> thrice() {
    return Stream.generate(this::now).limit(3);
  }

  @Override
  public Probes.Seen logOut() {
    SecurityContextHolder.getContext().setAuthentication(null);
    return now();
  }

  @Override
  public String ruled() {
    return "passed";
  }

  @Override
  public String auditThroughClient() {
    return remote.audit();
  }

  @Override
  public int length(String text) {
    return text.length();
  }

  @Override
  public void announce(String text) {
    news.headline(text);
  }

  @Override
  public Flow.Publisher<String> idle() {
    return silence;
  }

  @Override
  public int idleStreams() {
    return silence.getNumberOfSubscribers();
  }

  /** Returns two seconds after shutdown has begun. Jetty then allows sockets one of silence. */
  @Override
  public CompletableFuture<String> slow() {
    LoggerFactory.getLogger(getClass()).info("The slow call has begun");
    return closing.thenApplyAsync(
        unused -> "finished", CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS));
  }

  @EventListener(ContextClosedEvent.class)
  void onClose() {
    closing.complete(null);
  }
}
