package io.stubwright.it.peers;

import static io.stubwright.it.contract.Waits.eventually;
import static io.stubwright.it.contract.Waits.resultOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stubwright.RpcDialect;
import io.stubwright.RpcEndpoint;
import io.stubwright.RpcInline;
import io.stubwright.RpcMethod;
import io.stubwright.RpcNotification;
import io.stubwright.RpcService;
import io.stubwright.RpcUntagged;
import io.stubwright.it.peers.Lsp.Location;
import io.stubwright.it.peers.Lsp.Position;
import io.stubwright.it.peers.Lsp.Range;
import io.stubwright.stdio.RpcStdio;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** We are the editor of typescript-language-server, on a project of one file. */
@ExtendWith(Peers.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LanguageServerTest {
  record Document(
      URI uri, @Nullable String languageId, @Nullable Integer version, @Nullable String text) {}

  record Capabilities(Window window, Documents textDocument) {
    record Window(boolean workDoneProgress) {}

    record Documents(Map<String, Boolean> publishDiagnostics) {}
  }

  record Options(boolean disableAutomaticTypingAcquisition, TsServer tsserver) {
    record TsServer(String path, String useSyntaxServer) {}
  }

  record Initialized(Offers capabilities) {
    record Offers(Offer definitionProvider, Offer codeLensProvider) {}
  }

  @RpcUntagged
  sealed interface Offer {
    @RpcInline
    record Flag(boolean value) implements Offer {}

    record Detailed(@Nullable Boolean resolveProvider) implements Offer {}
  }

  @RpcUntagged
  sealed interface Contents {
    @RpcInline
    record Plain(String value) implements Contents {}

    record Markup(String kind, String value) implements Contents {}

    record Code(String language, String value) implements Contents {}
  }

  record Hover(Contents contents) {}

  record Symbol(String name) {}

  record References(boolean includeDeclaration) {}

  record Diagnostic(Range range, int severity, String message) {}

  @RpcService
  interface Server {
    Initialized initialize(
        long processId, URI rootUri, Capabilities capabilities, Options initializationOptions);

    @RpcNotification
    void initialized();

    @RpcMethod("textDocument/didOpen")
    @RpcNotification
    void didOpen(Document textDocument);

    @RpcMethod("textDocument/definition")
    Optional<Lsp.Definition> definition(Document textDocument, Position position);

    @RpcMethod("textDocument/hover")
    Optional<Hover> hover(Document textDocument, Position position);

    @RpcMethod("textDocument/references")
    Stream<Location> references(Document textDocument, Position position, References context);

    @RpcMethod("workspace/symbol")
    CompletableFuture<List<Symbol>> symbols(String query);

    void shutdown();

    @RpcNotification
    void exit();
  }

  @RpcService
  interface Editor {
    @RpcMethod("window/workDoneProgress/create")
    void createProgress(Lsp.Token token);

    @RpcMethod("textDocument/publishDiagnostics")
    @RpcNotification
    void publishDiagnostics(URI uri, List<Diagnostic> diagnostics);
  }

  private static final String TEXT =
      """
      export function greet(name: string) { return "Hi " + name; }
      export const n: number = greet("a");
      """;
  private static final Range DECLARATION = new Range(new Position(0, 16), new Position(0, 21));
  private static final Range USE = new Range(new Position(1, 25), new Position(1, 30));

  private final Ours editor = new Ours();
  private final Lsp.ProgressLog progress = new Lsp.ProgressLog();
  private final Wiretap tap = new Wiretap();
  private Process process;
  private RpcStdio connection;
  private Server server;
  private Initialized initialized;
  private Document document;

  @BeforeAll
  void start(@TempDir Path project) throws IOException {
    Files.writeString(
        project.resolve("tsconfig.json"),
        "{\"compilerOptions\": {\"lib\": [\"es5\"], \"types\": []}}");
    URI file = Files.writeString(project.resolve("a.ts"), TEXT).toRealPath().toUri();
    process = Peers.node("node_modules/typescript-language-server/lib/cli.mjs", "--stdio").start();
    RpcEndpoint endpoint =
        RpcEndpoint.builder()
            .dialect(RpcDialect.LSP)
            .add(new LanguageServerTest_EditorDispatcher(editor))
            .add(new Lsp_ProgressDispatcher(progress))
            .build();
    connection =
        RpcStdio.builder(process).dialect(RpcDialect.LSP).endpoint(endpoint).format(tap).open();
    server = new LanguageServerTest_ServerClient(connection);
    String tsserver = Peers.PACKAGES.resolve("typescript/lib/tsserver.js").toString();
    initialized =
        server.initialize(
            ProcessHandle.current().pid(),
            project.toUri(),
            new Capabilities(new Capabilities.Window(true), new Capabilities.Documents(Map.of())),
            // It would otherwise fetch types from the network.
            new Options(true, new Options.TsServer(tsserver, "never")));
    server.initialized();
    server.didOpen(new Document(file, "typescript", 1, TEXT));
    document = new Document(file, null, null, null);
  }

  @AfterAll
  void itExitsWhenItIsAskedTo() throws Exception {
    try (RpcStdio closing = connection) {
      server.shutdown();
      server.exit();

      resultOf(closing.whenClosed());
      assertThat(process.exitValue()).isZero();
    }
  }

  @Test
  void itsUnionsAreRead() {
    assertThat(initialized.capabilities())
        .isEqualTo(new Initialized.Offers(new Offer.Flag(true), new Offer.Detailed(true)));
    assertThat(server.definition(document, USE.start()))
        .contains(new Lsp.Locations(List.of(new Location(document.uri(), DECLARATION))));
    assertThat(server.hover(document, USE.start()).orElseThrow().contents())
        .isInstanceOfSatisfying(
            Contents.Markup.class,
            markup -> assertThat(markup.value()).contains("greet(name: string): string"));
  }

  @Test
  void itsArrayIsOurStream() {
    assertThat(server.references(document, USE.start(), new References(true)))
        .extracting(Location::range)
        .containsExactly(DECLARATION, USE);
  }

  @Test
  void itAsksForATokenAndReportsItsProgress() throws Exception {
    Lsp.Token token = resultOf(editor.token);

    eventually().until(() -> progress.of(token).contains(new Lsp.End()));
    assertThat(progress.of(token))
        .first()
        .isEqualTo(new Lsp.Begin("Initializing JS/TS language features…"));
  }

  @Test
  void itPublishesDiagnostics() {
    eventually().until(() -> !editor.diagnostics.isEmpty());

    assertThat(editor.diagnostics)
        .extracting(Diagnostic::message)
        .contains("Type 'string' is not assignable to type 'number'.");
  }

  /** A language server answers a cancelled request too, with its result if that was ready. */
  @Test
  void aCancelledCallIsNamedToItAndItsLateReplyDoesNoHarm() throws Exception {
    tap.deafWhile(
        () -> {
          CompletableFuture<List<Symbol>> symbols = server.symbols("greet");
          tap.sent("workspace/symbol");
          assertThat(symbols.cancel(true)).isTrue();
        });

    assertThat(tap.sent("$/cancelRequest").at("/params/id"))
        .isEqualTo(tap.replyTo("workspace/symbol").get("id"));
    assertThat(resultOf(server.symbols("greet"))).containsExactly(new Symbol("greet"));
  }

  private static final class Ours implements Editor {
    final CompletableFuture<Lsp.Token> token = new CompletableFuture<>();
    final List<Diagnostic> diagnostics = new CopyOnWriteArrayList<>();

    @Override
    public void createProgress(Lsp.Token created) {
      token.complete(created);
    }

    @Override
    public void publishDiagnostics(URI uri, List<Diagnostic> published) {
      diagnostics.addAll(published);
    }
  }
}
