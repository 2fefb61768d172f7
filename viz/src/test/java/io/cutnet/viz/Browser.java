package io.cutnet.viz;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A headless Chromium of its own with one tab, driven through the DevTools protocol on loopback.
 */
public final class Browser implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;
  private static final List<String> PROGRAMS =
      List.of("chromium", "chromium-browser", "google-chrome");

  private final Process process;
  private final BlockingQueue<String> inbox = new LinkedBlockingQueue<>();
  private final List<String> errors = new ArrayList<>();
  private final List<String> requests = new ArrayList<>();
  private WebSocket socket;
  private String session = "";
  private int lastId;
  private boolean loaded;

  private Browser(Process process) {
    this.process = process;
  }

  /** Starts a browser with its profile in an empty folder, or skips the test if there is none. */
  public static Browser start(Path profile) throws Exception {
    Optional<Path> program = find();
    if (program.isEmpty()) {
      System.err.println("Skipping the browser tests: no chromium on the PATH.");
    }
    assumeTrue(program.isPresent(), "no chromium on the PATH");
    List<String> command = new ArrayList<>(List.of(program.get().toString(), "--headless"));
    command.addAll(List.of("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"));
    command.addAll(List.of("--disable-background-networking", "--disable-component-update"));
    command.addAll(List.of("--remote-debugging-port=0", "--user-data-dir=" + profile));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of("--window-size=1280,800", "about:blank"));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Killed, it would leave its temporary files behind.
    builder.environment().put("TMPDIR", Files.createDirectories(profile).toString());
    Browser browser = new Browser(builder.redirectOutput(ProcessBuilder.Redirect.DISCARD).start());
    try {
      browser.connect(profile.resolve("DevToolsActivePort"));
    } catch (Exception | AssertionError e) {
      browser.close();
      throw e;
    }
    return browser;
  }

  private static Optional<Path> find() {
    return List.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)).stream()
        .flatMap(folder -> PROGRAMS.stream().map(program -> Path.of(folder, program)))
        .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
        .findFirst();
  }

  private void connect(Path portFile) throws Exception {
    for (int i = 0; !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2; i++) {
      if (!process.isAlive() || i > 50 * PATIENCE_SECONDS) {
        throw new AssertionError("the browser did not start");
      }
      Thread.sleep(20);
    }
    URI address = URI.create("ws://127.0.0.1:" + String.join("", Files.readAllLines(portFile)));
    WebSocket.Listener listener =
        new WebSocket.Listener() {
          private final StringBuilder message = new StringBuilder();

          @Override
          public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            message.append(part);
            if (last) {
              inbox.add(message.toString());
              message.setLength(0);
            }
            from.request(1);
            return null;
          }
        };
    HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    socket = client.newWebSocketBuilder().buildAsync(address, listener).get();
    String tab = call("Target.createTarget", "url", "about:blank").get("/result/targetId");
    session =
        call("Target.attachToTarget", "targetId", tab, "flatten", true).get("/result/sessionId");
    for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
      call(domain + ".enable");
    }
  }

  /** Loads a file, and forgets the errors and requests of the one before. */
  public void open(Path file) throws Exception {
    errors.clear();
    requests.clear();
    loaded = false;
    call("Page.navigate", "url", file.toUri().toString());
    while (!loaded) {
      receive();
    }
    requests.remove(file.toUri().toString());
  }

  /** The value of a JavaScript expression, or of the promise that it gives, as text. */
  public String evaluate(String expression) throws Exception {
    Map<String, String> reply =
        call("Runtime.evaluate", "expression", expression, "awaitPromise", true);
    if (reply.containsKey("/result/exceptionDetails/text")) {
      throw new AssertionError(expression + " threw " + reply);
    }
    return reply.get("/result/result/value");
  }

  /** The text of the first element that a selector finds. */
  public String text(String selector) throws Exception {
    return evaluate("document.querySelector(" + json(selector) + ").textContent");
  }

  /** Presses a key, named as in a {@code KeyboardEvent}: {@code End}, {@code ArrowLeft}. */
  public void press(String key) throws Exception {
    call("Input.dispatchKeyEvent", "type", "keyDown", "key", key);
    call("Input.dispatchKeyEvent", "type", "keyUp", "key", key);
  }

  /** The counts by rule that a trace's page shows, apart from zeros; panels count from 0. */
  public SortedMap<String, Long> counts(int panel) throws Exception {
    String rows = "document.querySelectorAll('.counts')[" + panel + "].children";
    SortedMap<String, Long> counts = new TreeMap<>();
    for (int i = Integer.parseInt(evaluate(rows + ".length")) - 1; i >= 0; i--) {
      String shown = evaluate(rows + "[" + i + "].lastChild.textContent").replace(",", "");
      if (!shown.equals("0")) {
        counts.put(evaluate(rows + "[" + i + "].firstChild.textContent"), Long.parseLong(shown));
      }
    }
    return counts;
  }

  /** Exceptions, and whatever else the page has written to the console. */
  public List<String> errors() throws Exception {
    evaluate("0");
    return List.copyOf(errors);
  }

  /** Every address that the page has asked for, apart from its own and {@code data:} ones. */
  public List<String> requests() throws Exception {
    evaluate("0");
    return List.copyOf(requests);
  }

  /**
   * Sends a command, whose parameters are names and values in turn. The reply is by JSON pointer.
   */
  public Map<String, String> call(String method, Object... parameters) throws Exception {
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < parameters.length; i += 2) {
      fields.add(json(parameters[i]) + ":" + json(parameters[i + 1]));
    }
    String id = Integer.toString(++lastId);
    String target = session.isEmpty() ? "" : ",\"sessionId\":" + json(session);
    String command = "{\"id\":" + id + target + ",\"method\":" + json(method);
    socket.sendText(command + ",\"params\":{" + String.join(",", fields) + "}}", true).get();
    Map<String, String> reply = receive();
    while (!id.equals(reply.get("/id"))) {
      reply = receive();
    }
    if (reply.containsKey("/error/message")) {
      throw new AssertionError(method + " failed: " + reply);
    }
    return reply;
  }

  private static String json(Object value) {
    return value instanceof String text
        ? '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"'
        : value.toString();
  }

  private Map<String, String> receive() throws IOException, InterruptedException {
    String text = inbox.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
    if (text == null) {
      throw new AssertionError("the browser fell silent");
    }
    Map<String, String> message = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          message.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
        }
      }
    }
    String address = message.getOrDefault("/params/request/url", "data:");
    switch (message.getOrDefault("/method", "")) {
      case "Page.loadEventFired" -> loaded = true;
      case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" ->
          errors.add(text);
      case "Network.requestWillBeSent" -> {
        if (!address.startsWith("data:")) {
          requests.add(address);
        }
      }
      default -> {}
    }
    return message;
  }

  /** Ends the browser and its helpers, and waits for them to let go of the profile. */
  @Override
  public void close() {
    if (socket != null) {
      socket.abort();
    }
    List<ProcessHandle> helpers = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    helpers.forEach(ProcessHandle::destroyForcibly);
  }
}
