package io.stubwright.it.imports;

import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcChannel;
import io.stubwright.RpcContext;
import io.stubwright.RpcDefault;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcSubscription;
import io.stubwright.RpcTransport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What a running endpoint answers to {@code rpc.discover}, imported. */
class DiscoveredTest {
  @RpcService("radio")
  interface Radio {
    @RpcMethod("listen")
    @RpcSubscription(kind = "songs", notification = "played", unsubscribe = "hush")
    Stream<String> songs(String station);

    String tune(
        @RpcDefault("fm") String band,
        @RpcDefault("98") long megahertz,
        @RpcDefault("[]") List<String> tags);

    @RpcNotification
    void like(String song);
  }

  @RpcService("listener")
  interface Listener {
    boolean confirm(String question);
  }

  private final CompletableFuture<String> liked = new CompletableFuture<>();

  private final class Station implements Radio {
    @Override
    public Stream<String> songs(String station) {
      return Stream.of(station + " 1", station + " 2");
    }

    @Override
    public String tune(String band, long megahertz, List<String> tags) {
      Listener listener = new DiscoveredTest_ListenerClient(RpcContext.current().session().peer());
      return band + megahertz + tags + listener.confirm("Sure?");
    }

    @Override
    public void like(String song) {
      liked.complete(song);
    }
  }

  @Test
  void subscriptionsNotificationsAndCallbacksSurvive(@TempDir Path folder) throws Exception {
    RpcEndpoint station =
        RpcEndpoint.builder()
            .add(new DiscoveredTest_RadioDispatcher(new Station()))
            .sends(DiscoveredTest_ListenerOpenRpc.document())
            .build();
    RpcEndpoint listener =
        RpcEndpoint.builder()
            .add(new DiscoveredTest_ListenerDispatcher(question -> question.equals("Sure?")))
            .build();
    JsonNode document = station.openRpc();

    try (Imports imports = new Imports(folder, Map.of("radio", document))) {
      RpcEndpoint callbacks =
          RpcEndpoint.builder()
              .add(imports.relay("radio.ApiCallbacks", RpcTransport.inProcess(listener)))
              .build();
      try (RpcChannel toStation = RpcChannel.inProcess(station, callbacks);
          RpcChannel toRelay =
              RpcChannel.inProcess(
                  RpcEndpoint.builder().add(imports.relay("radio.Api", toStation)).build(),
                  RpcEndpoint.builder().build())) {
        Radio radio = new DiscoveredTest_RadioClient(toRelay);
        Object imported = imports.client("radio.Api", toStation);

        try (Stream<String> songs = radio.songs("jazz")) {
          assertThat(songs.limit(2)).containsExactly("jazz 1", "jazz 2");
        }
        radio.like("jazz 2");
        assertThat(liked.get(30, TimeUnit.SECONDS)).isEqualTo("jazz 2");
        assertThat(imported.getClass().getMethod("radioTune").invoke(imported))
            .isEqualTo("fm98[]true");
      }
      assertThat(Imports.breaks(document, imports.document("radio.Api"))).isEmpty();
    }
  }
}
