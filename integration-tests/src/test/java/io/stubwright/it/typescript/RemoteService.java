package io.stubwright.it.typescript;

import io.stubwright.RpcContext;
import io.stubwright.RpcException;
import io.stubwright.RpcHub;
import io.stubwright.RpcPrincipal;
import io.stubwright.RpcTimeoutException;
import io.stubwright.RpcTransport;
import io.stubwright.it.contract.ConformanceClient;
import io.stubwright.it.contract.LabClient;
import io.stubwright.it.contract.LabService;
import io.stubwright.it.contract.NotEnoughMoney;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

record RemoteService(LabService lab, RpcHub hub) implements Remote {
  @Override
  public Numbers numbers(Numbers value) {
    return value;
  }

  @Override
  public String describe(Numbers value) {
    return List.of(value.whole(), value.huge(), value.exact(), value.any()).toString();
  }

  @Override
  public Page<Shape> shapes(Page<Shape> page) {
    return page;
  }

  @Override
  public Counts counts() {
    return new Counts(
        lab.blocked.get(), lab.sawCancel.get(), lab.producersClosed.get(), lab.produced.intValue());
  }

  @Override
  public String who(String note) {
    String name = RpcContext.current().principal().map(RpcPrincipal::getName).orElse("nobody");
    return note == null ? name : name + " " + note;
  }

  @Override
  public String trace() {
    return RpcContext.current().headers().first("traceparent").orElse("none");
  }

  @Override
  public void publish(String topic, String text) {
    new LabClient(hub.topic(topic)).note(text);
  }

  @Override
  public void hangUp() {
    RpcContext.current().session().close();
  }

  @Override
  public String tryPeer(String way) {
    try {
      return String.valueOf(call(RpcContext.current().session().peer(), way));
    } catch (NotEnoughMoney declared) {
      return declared.data().toString();
    } catch (RpcException error) {
      return (error.code() + " " + error.data()).strip();
    } catch (CompletionException failed) {
      return failed.getCause() instanceof RpcException error
          ? error.code() + " " + error.data()
          : failed.toString();
    } catch (RpcTimeoutException late) {
      return "late";
    }
  }

  private static Object call(RpcTransport peer, String way) throws NotEnoughMoney {
    return switch (way) {
      case "withdraw" -> new ConformanceClient(peer).withdraw(5);
      case "crash" -> new ConformanceClient(peer).crash();
      case "block" -> new LabClient(peer.withTimeout(Duration.ofMillis(200))).block();
      case "count" -> new LabClient(peer).count(2000).mapToInt(Integer::intValue).sum();
      case "endless" -> {
        try (Stream<String> items = new LabClient(peer).endless(1)) {
          yield items.limit(3).toList();
        }
      }
      default -> peer.call("greet", JsonMapper.shared().readTree(way)).join();
    };
  }
}
