package dev.stepdown.ui.internal;

import java.util.ResourceBundle;
import org.eclipse.osgi.util.NLS;

/** The texts of the user interface. */
public final class Messages {
  private static final ResourceBundle TEXTS =
      ResourceBundle.getBundle(Messages.class.getPackageName() + ".messages");

  private Messages() {}

  /** Returns a text with {0}, {1} and so on filled in. */
  public static String get(String key, Object... values) {
    return NLS.bind(TEXTS.getString(key), values);
  }
}
