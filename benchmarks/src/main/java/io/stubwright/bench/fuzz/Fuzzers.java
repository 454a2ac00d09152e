package io.stubwright.bench.fuzz;

import java.util.List;
import java.util.Map;

/** Each target with inputs to start from. */
public final class Fuzzers {
  public static final Map<String, List<String>> SEEDS =
      Map.of(
          EnvelopeFuzzer.class.getName(),
          List.of(
              "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"subtract\",\"params\":[9,4.0],\"window\":1}",
              """
              [{"params":{"order":{"id":"é","customer":{"id":1,"name":"n","email":"e",\
              "verified":true},"items":[{"sku":"s","name":"\\u00e9","quantity":1,"price":1e2,\
              "gift":false}],"note":""}},"method":"echo","jsonrpc":"2.0","id":"a"},\
              {"jsonrpc":"2.0","method":"rpc.ping","traceparent":"x","error":null,"result":0}]
              """),
          GlobFuzzer.class.getName(),
          List.of("tech.*[!a-c]?\ntech.xyz"),
          "io.stubwright.stdio.FramingFuzzer",
          List.of("Content-Length: 2\r\nContent-Type: a; charset=utf-8\r\n\r\n{}\n[]\r\n"),
          "io.stubwright.http.internal.client.EventFuzzer",
          List.of("\uFEFF: hi\r\nevent: message\ndata: {\rdata:}\n\ndata\n\n"),
          "io.stubwright.ws.internal.frames.FrameFuzzer",
          List.of("\1\2\0\0\0\0{}\11\1\0\0\0\0p\10\4\0\0\0\0\17\0ok"));

  private Fuzzers() {}
}
