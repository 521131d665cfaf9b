package dev.stepdown.ui.internal.view;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Control;

/**
 * The colours of the view, as 0xRRGGBB. Orange and blue stay apart in every kind of
 * colour-blindness.
 */
public record Theme(int background, int face, int edge, int text) {
  public static final int OFFENDER = 0xf0952b;
  public static final int OFFENDING_CURVE = 0xd9600f;
  public static final int REWRITTEN = 0x3d8bd9;
  public static final int SELECTED = 0xe0339c;
  public static final int RESHAPING = 0xc62828;

  private static final Theme LIGHT = new Theme(0xfafbfc, 0xd5dae1, 0x4a5058, 0x202428);
  private static final Theme DARK = new Theme(0x1e2126, 0x868e99, 0xc4cad2, 0xe6e9ed);

  /** Follows a control, whose colours come from the desktop or from the workbench's theme. */
  static Theme of(Control control) {
    return control.getBackground().getRGB().getHSB()[2] < 0.5 ? DARK : LIGHT;
  }

  static Color colour(int rgb) {
    return new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
  }
}
