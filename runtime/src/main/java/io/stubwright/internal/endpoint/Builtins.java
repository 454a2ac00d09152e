package io.stubwright.internal.endpoint;

import io.stubwright.RpcContext;
import io.stubwright.RpcDialect;
import io.stubwright.RpcSession;
import io.stubwright.Rule;
import io.stubwright.internal.openrpc.DialectResults;
import io.stubwright.internal.openrpc.Documents;
import io.stubwright.internal.topic.Glob;
import io.stubwright.internal.wire.Refusal;
import io.stubwright.internal.wire.Trees;
import io.stubwright.spi.Codec;
import io.stubwright.spi.Dispatcher;
import io.stubwright.spi.JsonNodeCodec;
import io.stubwright.spi.JsonReader;
import io.stubwright.spi.JsonWriter;
import io.stubwright.spi.MethodSpec;
import io.stubwright.spi.Names;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The {@code rpc.} methods. */
public final class Builtins implements Dispatcher {
  private static final String PING = "rpc.ping";
  public static final String DISCOVER = "rpc.discover";
  public static final String SUBSCRIBE = "rpc.subscribe";
  private static final String UNSUBSCRIBE = "rpc.unsubscribe";
  private static final Names NO_PARAMS = Names.of();
  private static final Names PATTERN = Names.of("pattern");

  /** Takes text apart from trees, so that an endpoint starts without the tree classes. */
  private static final Codec<Object> RESULT =
      new Codec<>() {
        @Override
        public Object read(JsonReader in) {
          return JsonNodeCodec.INSTANCE.read(in);
        }

        @Override
        public void write(JsonWriter out, Object value) {
          if (value instanceof String text) {
            out.writeString(text);
          } else {
            JsonNodeCodec.INSTANCE.write(out, (JsonNode) value);
          }
        }
      };

  private final List<Dispatcher> services;
  private final RpcDialect dialect;
  private final EndpointSettings.Discovery discovery;
  private final Map<Integer, String> defaultErrors;
  private final @Nullable BiPredicate<RpcSession, String> authoriser;
  private final List<MethodSpec<?>> methods = new ArrayList<>();
  private volatile @Nullable JsonNode document;

  public Builtins(EndpointSettings settings) {
    services = settings.services();
    dialect = settings.dialect();
    discovery = settings.discovery();
    defaultErrors = settings.errors().messagesByCode();
    authoriser = settings.security().subscriptionAuthoriser();
    methods.add(readOnly(PING).build());
    if (discovery.served()) {
      MethodSpec.Builder<Object> discover = readOnly(DISCOVER);
      methods.add((discovery.rule() == null ? discover : discover.requires(DISCOVER)).build());
    }
    if (authoriser != null) {
      methods.add(MethodSpec.builder(SUBSCRIBE, MethodSpec.Shape.VALUE, MethodSpec.VOID).build());
      methods.add(MethodSpec.builder(UNSUBSCRIBE, MethodSpec.Shape.VALUE, MethodSpec.VOID).build());
    }
  }

  /** A ping must work for a load balancer, and ending a subscription gives nothing away. */
  static boolean revealsSomething(String method) {
    return method.equals(DISCOVER) || method.equals(SUBSCRIBE);
  }

  Map<String, Rule> rules() {
    Rule rule = discovery.rule();
    return rule == null ? Map.of() : Map.of(DISCOVER, rule);
  }

  /** Shared, so not to be changed. */
  public JsonNode document() {
    JsonNode merged = document;
    if (merged == null) {
      List<String> parts = services.stream().map(Dispatcher::openRpc).toList();
      merged =
          Documents.merge(
              parts, discovery.sent(), discovery.title(), discovery.version(), defaultErrors);
      DialectResults.describe(merged, dialect);
      document = merged;
    }
    return merged;
  }

  @Override
  public String serviceName() {
    return "the endpoint itself";
  }

  @Override
  public List<MethodSpec<?>> methods() {
    return methods;
  }

  @Override
  public @Nullable Invocation read(int method, JsonReader in, Headers headers) {
    String name = methods.get(method).name();
    Invocation invocation;
    if (name.equals(PING) || name.equals(DISCOVER)) {
      in.beginParams(NO_PARAMS);
      in.nextParam(NO_PARAMS);
      invocation = name.equals(PING) ? () -> "pong" : this::document;
    } else {
      String pattern = readPattern(in);
      invocation = () -> changeSubscription(name, pattern);
    }
    return in.faultCount() == 0 ? invocation : null;
  }

  @Override
  public String openRpc() {
    return Trees.print(document());
  }

  private @Nullable Object changeSubscription(String method, String pattern) {
    RpcSession session = RpcContext.current().session();
    if (method.equals(UNSUBSCRIBE)) {
      session.unsubscribe(pattern);
    } else if (authoriser != null && authoriser.test(session, pattern)) {
      session.subscribe(pattern);
    } else {
      throw Refusal.forbidden();
    }
    return null;
  }

  private static String readPattern(JsonReader in) {
    String pattern = null;
    in.beginParams(PATTERN);
    while (in.nextParam(PATTERN) != JsonReader.END) {
      pattern = in.readString();
    }
    if (pattern == null) {
      in.faultAt("pattern", "is required");
      return "";
    }
    if (in.faultCount() == 0) {
      try {
        Glob.check(pattern);
      } catch (IllegalArgumentException invalid) {
        in.faultAt("pattern", "is not valid: " + invalid.getMessage());
      }
    }
    return pattern;
  }

  private static MethodSpec.Builder<Object> readOnly(String name) {
    return MethodSpec.builder(name, MethodSpec.Shape.VALUE, RESULT).readOnly(Duration.ZERO, false);
  }
}
