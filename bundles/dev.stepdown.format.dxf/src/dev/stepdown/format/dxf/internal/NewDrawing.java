package dev.stepdown.format.dxf.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A new drawing: its entities, and round them the tables, blocks and objects that DXF 2000
 * requires.
 */
final class NewDrawing {
  private static final String MODEL_SPACE = "1";
  private static final String PAPER_SPACE = "2";
  private static final String PLOT_STYLE = "3";
  private static final int MAX_NAME_LENGTH = 200;

  /** By their names in upper case, since layers that differ only in case are one. */
  private final Map<String, String> layers = new LinkedHashMap<>(Map.of("0", "0"));

  private StringBuilder tags = new StringBuilder();
  private long nextHandle = 0x10;

  /** Adds group codes and values in turn. */
  NewDrawing add(Object... codesAndValues) {
    Arrays.stream(codesAndValues).forEach(each -> tags.append(each).append('\n'));
    return this;
  }

  NewDrawing point(int code, double[] point) {
    return add(code, point[0], code + 10, point[1], code + 20, point[2]);
  }

  NewDrawing entity(String type, String layer) {
    String name =
        layer.isBlank() ? "0" : escaped(layer.replaceAll("[<>/\\\\\":;?*|,=`]", "_").strip());
    layers.putIfAbsent(name.toUpperCase(Locale.ROOT), name);
    return add(0, type, 5, handle(), 330, MODEL_SPACE, 100, "AcDbEntity", 8, name);
  }

  void name(String name) {
    if (!name.isEmpty()) {
      add(1001, DxfExporter.APPLICATION, 1000, escaped(name));
    }
  }

  private static String escaped(String text) {
    return text.chars()
        .limit(MAX_NAME_LENGTH)
        .mapToObj(
            c ->
                c < ' '
                    ? " "
                    : c > '~' ? String.format(Locale.ROOT, "\\U+%04X", c) : Character.toString(c))
        .collect(Collectors.joining());
  }

  private String handle() {
    return Long.toHexString(nextHandle++).toUpperCase(Locale.ROOT);
  }

  String text() {
    StringBuilder entities = tags;
    tags = new StringBuilder();
    tables();
    add(0, "ENDSEC", 0, "SECTION", 2, "BLOCKS");
    block("*Model_Space", MODEL_SPACE);
    block("*Paper_Space", PAPER_SPACE);
    add(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES").tags.append(entities);
    objects();
    StringBuilder body = tags;
    tags = new StringBuilder();
    header();
    return tags.append(body).toString();
  }

  private void tables() {
    add(0, "SECTION", 2, "CLASSES", 0, "ENDSEC", 0, "SECTION", 2, "TABLES");
    table("VPORT", "", List.of());
    table(
        "LTYPE",
        "Linetype",
        List.of("ByBlock", "ByLayer", "Continuous"),
        70,
        0,
        3,
        "",
        72,
        65,
        73,
        0,
        40,
        0.0);
    table("LAYER", "Layer", layers.values(), 70, 0, 62, 7, 6, "Continuous", 390, PLOT_STYLE);
    table(
        "STYLE",
        "TextStyle",
        List.of("Standard"),
        70,
        0,
        40,
        0.0,
        41,
        1.0,
        50,
        0.0,
        71,
        0,
        42,
        2.5,
        3,
        "txt",
        4,
        "");
    table("VIEW", "", List.of());
    table("UCS", "", List.of());
    table("APPID", "RegApp", List.of("ACAD", DxfExporter.APPLICATION), 70, 0);
    table("DIMSTYLE", "", List.of());
    table("BLOCK_RECORD", "Block", List.of("*Model_Space", "*Paper_Space"));
  }

  private void objects() {
    add(0, "ENDSEC", 0, "SECTION", 2, "OBJECTS");
    add(
        0,
        "DICTIONARY",
        5,
        "4",
        330,
        "0",
        100,
        "AcDbDictionary",
        3,
        "ACAD_GROUP",
        350,
        "5",
        3,
        "ACAD_PLOTSTYLENAME",
        350,
        "6");
    add(0, "DICTIONARY", 5, "5", 330, "4", 100, "AcDbDictionary");
    add(
        0,
        "ACDBDICTIONARYWDFLT",
        5,
        "6",
        330,
        "4",
        100,
        "AcDbDictionary",
        3,
        "Normal",
        350,
        PLOT_STYLE,
        100,
        "AcDbDictionaryWithDefault",
        340,
        PLOT_STYLE);
    add(0, "ACDBPLACEHOLDER", 5, PLOT_STYLE, 330, "6", 0, "ENDSEC", 0, "EOF");
  }

  private void header() {
    add(
        0,
        "SECTION",
        2,
        "HEADER",
        9,
        "$ACADVER",
        1,
        "AC1015",
        9,
        "$DWGCODEPAGE",
        3,
        "ANSI_1252",
        9,
        "$INSUNITS",
        70,
        4,
        9,
        "$MEASUREMENT",
        70,
        1,
        9,
        "$HANDSEED",
        5,
        handle(),
        0,
        "ENDSEC");
  }

  private void table(String type, String subclass, Collection<String> names, Object... values) {
    String table = handle();
    add(0, "TABLE", 2, type, 5, table, 330, "0", 100, "AcDbSymbolTable", 70, names.size());
    if (type.equals("DIMSTYLE")) {
      add(100, "AcDbDimStyleTable");
    }
    for (String name : names) {
      String own =
          type.equals("BLOCK_RECORD")
              ? name.equals("*Model_Space") ? MODEL_SPACE : PAPER_SPACE
              : handle();
      add(
              0,
              type,
              5,
              own,
              330,
              table,
              100,
              "AcDbSymbolTableRecord",
              100,
              "AcDb" + subclass + "TableRecord",
              2,
              name)
          .add(values);
    }
    add(0, "ENDTAB");
  }

  private void block(String name, String owner) {
    add(
            0,
            "BLOCK",
            5,
            handle(),
            330,
            owner,
            100,
            "AcDbEntity",
            8,
            "0",
            100,
            "AcDbBlockBegin",
            2,
            name,
            70,
            0)
        .point(10, new double[3])
        .add(3, name, 1, "");
    add(0, "ENDBLK", 5, handle(), 330, owner, 100, "AcDbEntity", 8, "0", 100, "AcDbBlockEnd");
  }
}
