package dev.stepdown.model.files;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The CAD formats that people may expect, and that Stepdown neither reads nor writes. */
public enum ForeignFormat {
  PARASOLID("Parasolid", "x_t|x_b|xmt_txt|xmt_bin", "\\*\\*ABCDEFGHIJKLMNOPQRSTUVWXYZ", "STEP"),
  ACIS(
      "ACIS",
      "sat|sab|smt",
      "A(CIS|SM) BinaryFile|\\d+ \\d+ \\d+ \\d+\\s+@?\\d+ [^\\n]*(ACIS|ASM) ",
      "STEP"),
  RHINO("Rhino", "3dm", "3D Geometry File Format", "STEP or IGES"),
  DWG("DWG", "dwg", "AC1\\d{3}\\x00", "DXF"),
  IFC("IFC", "ifc|ifczip|ifcxml", "\\s*ISO-10303-21.*FILE_SCHEMA\\s*\\(\\s*\\(\\s*'IFC", "STEP"),
  CATIA("CATIA", "catpart|catproduct|cgr|3dxml", "V5_CFV2", "STEP"),
  SOLIDWORKS("SolidWorks", "sldprt|sldasm|slddrw", "(?!)", "STEP"),
  INVENTOR("Inventor", "ipt|iam|idw", "(?!)", "STEP"),
  FUSION("Fusion", "f3d|f3z", "(?!)", "STEP"),
  NX_OR_CREO("NX or Creo", "prt|asm", "#UGC:|SPLMSSTR", "STEP"),
  SOLID_EDGE("Solid Edge", "par|psm", "(?!)", "STEP"),
  JT("JT", "jt", "Version \\d+\\.\\d+ JT", "STEP"),
  FREECAD(
      "FreeCAD or Open CASCADE",
      "fcstd|brep",
      "(DBRep_DrawableShape)?\\s*CASCADE Topology",
      "STEP"),
  REVIT("Revit", "rvt|rfa", "(?!)", "DXF"),
  SKETCHUP("SketchUp", "skp", "(?!)", "DXF or OBJ");

  private static final int HEAD_BYTES = 4096;

  private final String title;
  private final String endings;
  private final String start;
  private final String instead;

  ForeignFormat(String title, String endings, String start, String instead) {
    this.title = title;
    this.endings = endings;
    this.start = start;
    this.instead = instead;
  }

  public static Optional<ForeignFormat> ofName(Path file) {
    String ending = FileName.of(file).ending();
    return Arrays.stream(values())
        .filter(each -> List.of(each.endings.split("\\|")).contains(ending))
        .findFirst();
  }

  public static Optional<ForeignFormat> ofContent(byte[] content) {
    return Arrays.stream(values()).filter(each -> each.starts(content)).findFirst();
  }

  public boolean starts(byte[] content) {
    return Pattern.compile(start, Pattern.DOTALL)
        .matcher(
            new String(
                content, 0, Math.min(HEAD_BYTES, content.length), StandardCharsets.ISO_8859_1))
        .lookingAt();
  }

  /**
   * Returns why an output cannot have its ending, if it cannot. An input's own ending is always
   * right.
   */
  public static Optional<String> objection(Path input, Path output) {
    String ending = FileName.of(output).ending();
    return ofName(output)
        .filter(any -> !ending.equals(FileName.of(input).ending()))
        .map(
            format ->
                "the ending ."
                    + ending
                    + " is that of "
                    + format.title
                    + " files, which Stepdown does not write; write "
                    + format.instead
                    + " and import that");
  }

  public String adviceForInput() {
    return "Stepdown does not read "
        + title
        + " files, and this is one; export it as "
        + instead
        + " from the program that made it";
  }
}
