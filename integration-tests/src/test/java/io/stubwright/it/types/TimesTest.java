package io.stubwright.it.types;

import static io.stubwright.it.types.Echo.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcDefault;
import io.stubwright.RpcHeader;
import io.stubwright.RpcService;
import io.stubwright.http.RpcHttpClient;
import io.stubwright.http.RpcHttpServer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.JsonNodeFactory;

/** Times as databases and other languages spell them. */
class TimesTest {
  record Presets(
      @RpcDefault("2030-01-31 09:30+01") Instant instant,
      @RpcDefault("2030-01-31 09:30:00.5 -0130") OffsetDateTime offset,
      @RpcDefault("2030-01-31 09:30") LocalDateTime local,
      @RpcDefault("2030-01-31 09:30:00+0100[Europe/Paris]") ZonedDateTime zoned,
      @RpcDefault("[\"09:30+0000\", \"09:30:00-01:00\"]") List<OffsetTime> times) {}

  @RpcService
  interface Times {
    Instant instant(Instant value);

    OffsetDateTime offset(OffsetDateTime value);

    ZonedDateTime zoned(ZonedDateTime value);

    LocalDateTime local(LocalDateTime value);

    OffsetTime time(OffsetTime value);

    LocalDate date(LocalDate value);

    ZoneOffset zoneOffset(ZoneOffset value);

    ZoneId zone(ZoneId value);

    Map<Instant, Integer> keys(Map<Instant, Integer> value);

    Instant header(@RpcHeader("x-since") Instant since);

    Presets presets(Presets value);
  }

  private static final Echo ECHO = new Echo(Times.class, TimesTest_TimesDispatcher::new);

  @ParameterizedTest
  @CsvSource({
    "instant, 2030-01-31 09:30:00Z, 2030-01-31T09:30:00Z",
    "instant, 2030-01-31T09:30:00+0000, 2030-01-31T09:30:00Z",
    "instant, 2030-01-31 09:30:00.123456+01, 2030-01-31T08:30:00.123456Z",
    "instant, 2030-01-31 09:30:00 -0530, 2030-01-31T15:00:00Z",
    "instant, 2030-01-31T09:30Z, 2030-01-31T09:30:00Z",
    "offset, 2030-01-31 09:30:00+0545, 2030-01-31T09:30:00+05:45",
    "offset, 2030-01-31 09:30-03, 2030-01-31T09:30:00-03:00",
    "zoned, 2030-01-31 09:30:00+0100[Europe/Paris], 2030-01-31T09:30:00+01:00[Europe/Paris]",
    "zoned, 2030-01-31T09:30:00+01, 2030-01-31T09:30:00+01:00",
    "local, 2030-01-31 09:30:00, 2030-01-31T09:30:00",
    "time, 09:30:00+0100, 09:30:00+01:00",
    "time, 09:30-01, 09:30:00-01:00",
    "zoneOffset, +0000, Z",
    "zone, +01, +01:00"
  })
  void aTimeWithOneMeaningIsReadAndWrittenAsIso(String method, String sent, String written) {
    assertThat(ECHO.result(method, "'" + sent + "'")).isEqualTo(json("'" + written + "'"));
  }

  @ParameterizedTest
  @CsvSource({
    "instant, 2030-01-31 09:30:00, it has no offset",
    "offset, 2030-01-31T09:30:00, it has no offset",
    "zoned, 2030-01-31 09:30:00[Europe/Paris], it has no offset",
    "instant, 2030-01-31 09:30:00 01:00, must be in the form",
    "instant, 2030-01-31 09:30:00+1, must be in the form",
    "instant, 2030-01-31 09:30:00+100, must be in the form",
    "instant, 2030-01-31 09:30:00 CST, must be in the form",
    "instant, 01/02/2030 09:30:00Z, must be in the form",
    "instant, 2030-02-30 09:30:00Z, must be in the form",
    "local, 2030-01-31 09:30:00+0100, must be in the form",
    "date, 01/02/2030, must be in the form 2030-01-31",
    "date, 30-01-02, must be in the form 2030-01-31",
    "date, 2030-01-31 09:30, must be in the form 2030-01-31"
  })
  void anyOtherIsRefused(String method, String sent, String message) {
    assertThat(ECHO.faults(method, "'" + sent + "'").at("/value/0").asString()).contains(message);
  }

  @Test
  void aKeyIsReadTheSameWay() {
    assertThat(ECHO.result("keys", "{'2030-01-31 10:30:00+01': 1}"))
        .isEqualTo(json("{'2030-01-31T09:30:00Z': 1}"));
    assertThat(
            ECHO.faults("keys", "{'2030-01-31 10:30:00+01': 1, '2030-01-31T09:30:00Z': 2}")
                .toString())
        .contains("is given twice");
  }

  @Test
  void aHeaderIsReadTheSameWay() {
    try (RpcHttpServer server =
            RpcHttpServer.builder().port(0).mount("/rpc", ECHO.endpoint).start();
        RpcHttpClient client =
            RpcHttpClient.builder(server.uri("/rpc"))
                .header("x-since", "2030-01-31 10:30:00+0100")
                .build()) {
      assertThat(client.call("header", JsonNodeFactory.instance.objectNode()).join())
          .isEqualTo(json("'2030-01-31T09:30:00Z'"));
    }
  }

  @Test
  void aDefaultIsReadTheSameWayAndDocumentedAsIso() {
    assertThat(ECHO.result("presets", "{}"))
        .isEqualTo(
            json(
                "{'instant': '2030-01-31T08:30:00Z', 'offset': '2030-01-31T09:30:00.5-01:30',"
                    + " 'local': '2030-01-31T09:30:00', 'times': ['09:30:00Z', '09:30:00-01:00'],"
                    + " 'zoned': '2030-01-31T09:30:00+01:00[Europe/Paris]'}"));
    assertThat(TimesTest_TimesOpenRpc.text()).contains("\"default\":\"2030-01-31T09:30:00+01:00\"");
  }
}
