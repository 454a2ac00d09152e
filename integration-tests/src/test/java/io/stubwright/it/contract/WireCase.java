package io.stubwright.it.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A request, as bytes, and what its reply must be. */
public record WireCase(JsonNode spec) {
  static List<WireCase> all() throws IOException {
    try (InputStream in = WireCase.class.getResourceAsStream("cases.json")) {
      return JsonMapper.shared().readTree(in).valueStream().map(WireCase::new).toList();
    }
  }

  public String text() {
    StringBuilder text = new StringBuilder(spec.path("send").asString(""));
    for (JsonNode part : spec.path("parts")) {
      text.append(part.path(0).asString().repeat(part.path(1).asInt(1)));
    }
    return text.toString();
  }

  public byte[] body() {
    boolean latin1 = spec.path("encoding").asString("").equals("latin1");
    return text().getBytes(latin1 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }

  /** HTTP headers, which replace a default {@code content-type: application/json}. */
  public Map<String, String> headers() {
    Map<String, String> headers = new LinkedHashMap<>();
    spec.path("headers").forEachEntry((name, value) -> headers.put(name, value.asString()));
    return headers;
  }

  public boolean needsHttp() {
    return spec.has("headers");
  }

  public boolean expectsReply() {
    return spec.has("reply");
  }

  public int httpStatus() {
    return spec.path("status").asInt(expectsReply() ? 200 : 204);
  }

  void check(String body) {
    if (!expectsReply()) {
      assertThat(body).isEmpty();
      return;
    }
    JsonNode reply = JsonMapper.shared().readTree(body);
    for (JsonNode response : reply.isArray() ? reply : List.of(reply)) {
      assertThat(response.path("jsonrpc").asString()).isEqualTo("2.0");
      assertThat(response.has("id")).as("an id in %s", body).isTrue();
      assertThat(response.has("result")).as("result or error").isNotEqualTo(response.has("error"));
    }
    assertThat(matches(spec.get("reply"), reply)).as("%s in %s", spec.get("reply"), body).isTrue();
    if (spec.has("contains")) {
      assertThat(body).contains(spec.get("contains").asString());
    }
    if (spec.has("lacks")) {
      assertThat(body).doesNotContain(spec.get("lacks").asString());
    }
  }

  /** An expected object names only the members that matter. */
  private static boolean matches(JsonNode want, JsonNode got) {
    if (want.isObject()) {
      return got.isObject()
          && want.propertyStream()
              .allMatch(member -> matches(member.getValue(), got.path(member.getKey())));
    }
    if (want.isArray() && got.isArray() && want.size() == got.size()) {
      for (int i = 0; i < want.size(); i++) {
        if (!matches(want.get(i), got.get(i))) {
          return false;
        }
      }
      return true;
    }
    return want.equals(got);
  }

  @Override
  public String toString() {
    return spec.get("name").asString();
  }
}
