package bank;

import io.stubwright.RpcNotification;
import io.stubwright.RpcRequires;
import io.stubwright.RpcService;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.stream.Stream;

/** Services that show a test what a call sees. */
public final class Probes {
  private Probes() {}

  /** A value is "none" where the call has none. */
  public record Seen(String principal, String user, String locale, String trace, String visit) {}

  @RpcService("probe")
  public interface Context {
    Seen now();

    CompletableFuture<String> later();

    Stream<Seen> thrice();

    Seen logOut();

    @RpcRequires("admins")
    String ruled();
  }

  @RpcService("probe")
  public interface Actions {
    String auditThroughClient();

    int length(String text);

    void announce(String text);

    Flow.Publisher<String> idle();

    int idleStreams();

    CompletableFuture<String> slow();
  }

  @RpcService("news")
  public interface News {
    @RpcNotification
    void headline(String text);
  }
}
