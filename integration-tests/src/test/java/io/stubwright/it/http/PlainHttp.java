package io.stubwright.it.http;

import io.stubwright.it.contract.WireCase;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Requests as any HTTP tool makes them. Headers are names and values by turns. */
public final class PlainHttp {
  public static final String PING = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"rpc.ping\"}";

  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** A response, read whole. */
  public record Reply(HttpResponse<byte[]> response) {
    public int status() {
      return response.statusCode();
    }

    public String text() {
      return new String(response.body(), StandardCharsets.UTF_8);
    }

    public JsonNode json() {
      return JsonMapper.shared().readTree(response.body());
    }

    /** All its values as one list; null if there is none. */
    public String header(String name) {
      return response.headers().allValues(name).stream()
          .reduce((all, next) -> all + ", " + next)
          .orElse(null);
    }

    public int errorCode() {
      return json().at("/error/code").asInt(0);
    }

    public String errorMessage() {
      return json().at("/error/message").asString("");
    }
  }

  private PlainHttp() {}

  public static String call(String method, String params) {
    return "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"" + method + "\",\"params\":" + params + "}";
  }

  public static Reply get(URI uri, String... headers) throws Exception {
    return send("GET", uri, HttpRequest.BodyPublishers.noBody(), headers);
  }

  public static Reply post(URI uri, String body, String... headers) throws Exception {
    return post(uri, body.getBytes(StandardCharsets.UTF_8), headers);
  }

  static Reply post(URI uri, byte[] body, String... headers) throws Exception {
    return send("POST", uri, HttpRequest.BodyPublishers.ofByteArray(body), headers);
  }

  static Reply post(HttpClient http, URI uri, WireCase wireCase) throws Exception {
    Map<String, String> headers = new LinkedHashMap<>(Map.of("content-type", "application/json"));
    headers.putAll(wireCase.headers());
    return send(
        http,
        "POST",
        uri,
        HttpRequest.BodyPublishers.ofByteArray(wireCase.body()),
        headers.entrySet().stream()
            .flatMap(header -> Stream.of(header.getKey(), header.getValue()))
            .toArray(String[]::new));
  }

  public static Reply send(
      String method, URI uri, HttpRequest.BodyPublisher body, String... headers)
      throws IOException, InterruptedException {
    return send(HTTP, method, uri, body, headers);
  }

  public static Reply send(
      HttpClient http, String method, URI uri, HttpRequest.BodyPublisher body, String... headers)
      throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri).method(method, body).timeout(Duration.ofSeconds(60));
    if (headers.length > 0) {
      request.headers(headers);
    }
    return new Reply(http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }
}
