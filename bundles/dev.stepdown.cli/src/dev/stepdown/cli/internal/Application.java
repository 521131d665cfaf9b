package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Format;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.InvalidSyntaxException;

/** The commands as a headless Equinox application. Formats are services there. */
public final class Application implements IApplication {

  @Override
  public Object start(IApplicationContext context) throws InvalidSyntaxException {
    Console console = Console.standard();
    BundleContext bundles = FrameworkUtil.getBundle(Application.class).getBundleContext();
    installDropIns(bundles, console);

    // The start script puts a colon before each argument, or Equinox would take -data, -clean and
    // the like.
    String[] arguments =
        Arrays.stream((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS))
            .map(argument -> argument.replaceFirst("^:", ""))
            .toArray(String[]::new);
    int status =
        Main.run(
            Converter.of(services(bundles, Format.class), services(bundles, Exporter.class)),
            console,
            arguments);
    if (status != ExitStatus.OK) {
      // The launcher would take the status for a crash, and add a message of its own.
      System.exit(status);
    }
    return status;
  }

  private static <T> List<T> services(BundleContext bundles, Class<T> type)
      throws InvalidSyntaxException {
    return bundles.getServiceReferences(type, null).stream()
        .map(bundles::getService)
        .filter(Objects::nonNull)
        .toList();
  }

  /** Installs all before starting any, since they may need each other. */
  private static void installDropIns(BundleContext bundles, Console console) {
    File[] jars =
        new File(System.getProperty("stepdown.dropins", ""))
            .listFiles((folder, name) -> name.endsWith(".jar"));
    Map<File, Bundle> installed = new TreeMap<>();
    for (File jar : Objects.requireNonNullElse(jars, new File[0])) {
      try {
        installed.put(jar, bundles.installBundle(jar.toURI().toString()));
      } catch (BundleException e) {
        console.warn(jar.toPath(), "it cannot be installed: " + e.getMessage());
      }
    }
    installed.forEach(
        (jar, bundle) -> {
          try {
            bundle.start(Bundle.START_TRANSIENT);
          } catch (BundleException e) {
            console.warn(
                jar.toPath(), "it cannot be started: " + e.getMessage().replaceAll("\\s+", " "));
          }
        });
  }

  @Override
  public void stop() {
    // Unfinished outputs are removed when Java shuts down.
  }
}
