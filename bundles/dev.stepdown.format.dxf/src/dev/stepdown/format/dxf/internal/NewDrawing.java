package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.model.reading.Respelling;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A new drawing: its entities, and round them the tables, blocks and objects that its version
 * requires.
 */
final class NewDrawing {
  private static final String MODEL_SPACE = "1";
  private static final String PAPER_SPACE = "2";
  private static final String PLOT_STYLE = "3";
  private static final int MAX_NAME_LENGTH = 200;
  private static final int MAX_OLD_NAME_LENGTH = 31;
  private static final Set<Object> SINCE_R13 = Set.of(Run.HANDLE, Run.SUBCLASS, 105, 330, 390);

  /** The values of $INSUNITS, by the millimetres in each. */
  private static final Map<Double, Integer> UNITS = Map.of(25.4, 1, 1.0, 4, 10.0, 5, 1000.0, 6);

  /** By their names in upper case, since layers that differ only in case are one. */
  private final Map<String, Layer> layers = new LinkedHashMap<>();

  private final Map<String, String> spellings = new HashMap<>();
  private final Map<OptionalInt, Integer> indices = new HashMap<>();
  private final Respelling spelling;
  private final String version;
  private final double unitMm;
  private StringBuilder tags = new StringBuilder();
  private long nextHandle = 0x10;

  /** A layer has the colour of its first entity. */
  private record Layer(String name, int colour) {}

  /** The version is "R12", "2018", or anything else for 2000. */
  NewDrawing(String version, double unitMm) {
    this.version = version;
    this.unitMm = unitMm;
    spelling =
        new Respelling(
            isOld() ? "DXF R12" : "DXF",
            Pattern.compile(isOld() ? "[^\\w$-]" : "[<>/\\\\\":;?*|,=`\\p{Cntrl}]"),
            isOld() ? MAX_OLD_NAME_LENGTH : MAX_NAME_LENGTH,
            name -> name.toUpperCase(Locale.ROOT));
  }

  /** Tells whether it is of release 12, which has no handles, subclasses or light polylines. */
  boolean isOld() {
    return version.equals("R12");
  }

  /** Adds group codes and values in turn. */
  NewDrawing add(Object... codesAndValues) {
    for (int i = 0; i < codesAndValues.length; i += 2) {
      if (!isOld() || !SINCE_R13.contains(codesAndValues[i])) {
        tags.append(codesAndValues[i]).append('\n').append(codesAndValues[i + 1]).append('\n');
      }
    }
    return this;
  }

  NewDrawing point(int code, double[] point) {
    return add(code, point[0], code + 10, point[1], code + 20, point[2]);
  }

  NewDrawing entity(String type, Figure figure) {
    String layer = figure.layer().strip();
    String name =
        escaped(
            spelling.of(
                spellings.computeIfAbsent(
                    layer.toUpperCase(Locale.ROOT), any -> layer.isEmpty() ? "0" : layer)));
    int colour = indices.computeIfAbsent(figure.colour(), Colours::nearestTo);
    Layer own =
        layers.computeIfAbsent(name.toUpperCase(Locale.ROOT), any -> new Layer(name, colour));
    add(0, type, 5, handle(), 330, MODEL_SPACE, 100, "AcDbEntity", 8, name);
    if (colour != own.colour) {
      add(Colours.INDEX, colour);
    }
    return version.equals("2018") && figure.colour().isPresent()
        ? add(Colours.TRUE_COLOUR, figure.colour().getAsInt())
        : this;
  }

  void name(String name) {
    if (!name.isEmpty()) {
      add(1001, DxfExporter.APPLICATION, 1000, escaped(name));
    }
  }

  List<String> notes() {
    return spelling.notes();
  }

  /** Files are in UTF-8 since 2007. */
  private String escaped(String text) {
    return text.chars()
        .limit(MAX_NAME_LENGTH)
        .mapToObj(
            c ->
                c < ' '
                    ? " "
                    : c > '~' && !version.equals("2018")
                        ? String.format(Locale.ROOT, "\\U+%04X", c)
                        : Character.toString(c))
        .collect(Collectors.joining());
  }

  private String handle() {
    return Long.toHexString(nextHandle++).toUpperCase(Locale.ROOT);
  }

  String text() {
    StringBuilder entities = tags;
    tags = new StringBuilder();
    layers.putIfAbsent("0", new Layer("0", Colours.NEUTRAL));
    tables();
    if (!isOld()) {
      add(0, "ENDSEC", 0, "SECTION", 2, "BLOCKS");
      block("*Model_Space", MODEL_SPACE);
      block("*Paper_Space", PAPER_SPACE);
    }
    add(0, "ENDSEC", 0, "SECTION", 2, "ENTITIES").tags.append(entities);
    if (!isOld()) {
      objects();
    }
    add(0, "ENDSEC", 0, "EOF");
    StringBuilder body = tags;
    tags = new StringBuilder();
    header();
    return tags.append(body).toString();
  }

  private void tables() {
    if (!isOld()) {
      add(0, "SECTION", 2, "CLASSES", 0, "ENDSEC");
    }
    add(0, "SECTION", 2, "TABLES");
    table("VPORT", "", List.of());
    table(
        "LTYPE",
        "Linetype",
        isOld() ? List.of("Continuous") : List.of("ByBlock", "ByLayer", "Continuous"),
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
    table(
        "LAYER",
        "Layer",
        layers.values().stream().map(Layer::name).toList(),
        70,
        0,
        6,
        "Continuous",
        390,
        PLOT_STYLE);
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
    table("DIMSTYLE", "DimStyle", List.of("Standard"), 70, 0);
    if (!isOld()) {
      table("BLOCK_RECORD", "Block", List.of("*Model_Space", "*Paper_Space"));
    }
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
    add(0, "ACDBPLACEHOLDER", 5, PLOT_STYLE, 330, "6");
  }

  /** Release 12 has no variable for the unit, and readers pass over one that they do not know. */
  private void header() {
    add(
        0,
        "SECTION",
        2,
        "HEADER",
        9,
        "$ACADVER",
        1,
        isOld() ? "AC1009" : version.equals("2018") ? "AC1032" : "AC1015");
    add(9, "$DWGCODEPAGE", 3, "ANSI_1252");
    add(9, "$INSUNITS", 70, UNITS.get(unitMm), 9, "$MEASUREMENT", 70, unitMm == 25.4 ? 0 : 1);
    if (!isOld()) {
      add(9, "$HANDSEED", 5, handle());
    }
    add(0, "ENDSEC");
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
              type.equals("DIMSTYLE") ? 105 : Run.HANDLE,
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
      if (type.equals("LAYER")) {
        add(Colours.INDEX, layers.get(name.toUpperCase(Locale.ROOT)).colour);
      }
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
