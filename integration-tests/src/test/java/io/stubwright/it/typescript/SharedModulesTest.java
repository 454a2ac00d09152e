package io.stubwright.it.typescript;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** The modules of services that share a model. */
@ExtendWith(Node.class)
class SharedModulesTest {
  private static final String SOURCE =
      """
      package shop;
      import io.stubwright.*;
      import io.stubwright.spi.TextCodec;
      import java.util.*;

      record Order(long id, List<Line> lines, Map<Size, Integer> stock, Box<Either<Line>> extra) {}
      record Line(Money price) {}
      record Money(int cents) {}
      enum Size { SMALL }
      record Box<T>(T held) {}
      @RpcUntagged sealed interface Either<T> {}
      @RpcInline record One<T>(T value) implements Either<T> {}
      @RpcInline record Many<T>(List<T> values) implements Either<T> {}
      record Basket(Order order) {}
      record Note(String text) {}
      interface Own { record Money(String text) {} }
      @RpcSchema("{\\"type\\": \\"string\\"}") class Digits extends TextCodec<Long> {
        Digits() { super("is no number"); }
        protected Long parse(String text) { return Long.valueOf(text); }
      }

      @RpcService(shares = Order.class) interface Model {}
      @RpcService(shares = Note.class) interface Notes {}
      @RpcService(shares = Basket.class) interface Baskets extends Model {}
      @RpcService interface Orders extends Notes, Baskets {
        Basket put(Basket basket, Note note);
        Box<Either<Money>> price(Size size, Own.Money own, Line line);
      }
      @RpcService(codecs = Digits.class) interface Texts extends Model { Order get(); }
      @RpcService interface Plain extends Model { int count(); }
      """;

  private static final String SCRIPT =
      """
      import assert from "node:assert/strict";
      import { type Basket, HttpTransport, type Line, OrdersClient } from "./module/shop.Orders/client.js";
      import { TextsClient } from "./module/shop.Texts/client.js";

      const order = '{"id":%s,"lines":[{"price":{"cents":5}}],"stock":{"SMALL":1},"extra":{"held":[]}}';
      const answering = (result: string) =>
        new HttpTransport("/rpc", {
          fetch: async (_, sent) =>
            new Response(`{"jsonrpc":"2.0","id":${JSON.parse(String(sent?.body)).id},"result":${result}}`, {
              headers: { "Content-Type": "application/json" },
            }),
        });
      const line: Line = { price: { cents: 5 } };
      const basket: Basket = { order: { id: 7n, lines: [line], stock: { SMALL: 1 }, extra: { held: [] } } };
      const orders = new OrdersClient(answering(`{"order":${order.replace("%s", "7")}}`));

      assert.deepEqual(await orders.put({ basket, note: { text: "" } }), basket);
      const id: string = (await new TextsClient(answering(order.replace("%s", '"7"'))).get()).id;
      line.price.cents = 0.5;
      await assert.rejects(orders.put({ basket, note: { text: "" } }), /lines\\[0\\].price.cents/);
      console.log(id);
      """;

  @Test
  void takeTypesAndRuntimeFromTheirParentsAndPassTheStrictestCheck(@TempDir Path folder)
      throws Exception {
    StringWriter log = new StringWriter();
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            new PrintWriter(log),
            new PrintWriter(log),
            "-proc:only",
            "-processor",
            "io.stubwright.processor.StubwrightProcessor",
            "-Astubwright.typescript=true",
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            folder.toString(),
            Files.writeString(folder.resolve("Shop.java"), SOURCE).toString());
    assertThat(log.toString()).doesNotContain("error");
    Path modules = folder.resolve("META-INF/openrpc");

    assertThat(modules.resolve("shop.Orders/runtime")).doesNotExist();
    assertThat(modules.resolve("shop.Orders/client.ts"))
        .content()
        .doesNotContain("interface Order ", "interface Basket ");
    Path strictest = Path.of("src/test/node/tsconfig.browser.json");
    Files.writeString(
        modules.resolve("tsconfig.json"), Files.readString(strictest).replace("generated/", ""));
    Node.tsc("-p", modules.toString());
    try (Node.Script script = Node.start(modules, SCRIPT, Map.of())) {
      assertThat(script.output()).isEqualToIgnoringNewLines("7");
    }
  }
}
