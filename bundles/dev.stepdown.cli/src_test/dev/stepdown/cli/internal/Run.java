package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.geometry.Spline;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command, as a shell would see it. */
record Run(int status, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("stepdown.root"));
  static final Path MOUSE = ROOT.resolve("examples/mouse.step");
  static final Converter CONVERTER = Converter.fromClassPath();

  static Run of(Object... arguments) {
    return on(false, arguments);
  }

  static Run on(boolean terminal, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(
            CONVERTER,
            new Console(new PrintWriter(out), new PrintWriter(err), terminal),
            Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(status, out.toString(), err.toString());
  }

  static Spline spline(Path file, String id) throws FileException {
    return CONVERTER.inspect(file).splines().stream()
        .filter(entity -> entity.id().equals(id))
        .findFirst()
        .orElseThrow()
        .spline();
  }
}
