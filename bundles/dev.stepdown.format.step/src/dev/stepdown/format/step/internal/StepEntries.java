package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The records of a file for a comparison. A point that serves only as a pole counts as a part of
 * its splines, since a conversion removes and adds such points.
 */
final class StepEntries extends AbstractList<Entry> {

  private final Part21File file;
  private final Map<Integer, Entry> special = new HashMap<>();
  private final Set<Integer> splines;
  private final int[] records;
  private final Entry frame;

  StepEntries(Part21File file, Map<Integer, SplineEntity> splines, Map<Integer, Entry> measures)
      throws FormatException {
    this.file = file;
    special.putAll(measures);
    this.splines = splines.keySet();
    BitSet poles = new BitSet();
    BitSet otherwiseUsed = new BitSet();
    for (int record = 0; record < file.size(); record++) {
      BitSet used = splines.containsKey(record) ? poles : otherwiseUsed;
      Arrays.stream(file.references(record)).forEach(used::set);
    }
    poles.andNot(otherwiseUsed);
    records =
        IntStream.range(0, file.size())
            .filter(record -> !file.repeats().containsKey(record))
            .filter(
                record ->
                    !poles.get(record)
                        || !file.is(record, "CARTESIAN_POINT")
                        || file.isAnchored(record))
            .toArray();
    for (Map.Entry<Integer, SplineEntity> spline : splines.entrySet()) {
      SplineRecord record = SplineRecord.of(file.instance(spline.getKey()));
      String kept =
          record.name().raw()
              + record.flags().stream().map(Value::word).toList()
              + record.otherParts();
      special.put(
          spline.getKey(),
          new Entry("", "", "", kept, new Entry.OfSpline(spline.getValue()), formOf(record)));
    }
    for (int record : file.recordsWhere(types -> types.contains(Uncertainties.TYPE))) {
      addAccuracy(record);
    }
    frame = Entry.fixed("frame", "the header, or a comment between records,", outsideRecords());
  }

  /**
   * A rewritten spline says of its shape and its knots that they are unspecified, and its poles
   * have no names.
   */
  private StoredForm formOf(SplineRecord record) throws FormatException {
    Set<String> claims = new HashSet<>();
    Stream.of(record.shapeForm().word(), record.knotType())
        .filter(word -> !word.equals(".UNSPECIFIED."))
        .forEach(word -> claims.add("is marked " + word));
    for (int pole : file.references(record.instance().record())) {
      if (file.is(pole, "CARTESIAN_POINT") && !textOf(pole).contains("('',(")) {
        String name = file.instance(pole).part("REPRESENTATION_ITEM").get(0).raw();
        claims.addAll(name.equals("''") ? List.of() : List.of("has a pole named " + name));
      }
    }
    return StoredForm.claiming(claims);
  }

  private void addAccuracy(int record) throws FormatException {
    Value measure = file.instance(record).part("MEASURE_WITH_UNIT");
    Value number = measure.get(0);
    if (number.kind() == Token.NUMBER
        && measure.get(1).kind() == Token.REFERENCE
        && Units.isLength(measure.get(1))) {
      String kept =
          file.raw(file.start(record), number.start()) + file.raw(number.end(), file.end(record));
      special.put(
          record,
          new Entry(
              "",
              "",
              "",
              kept,
              new Entry.OfAccuracy(number.number() * Units.factor(measure.get(1)))));
    }
  }

  private String outsideRecords() {
    StringBuilder text = new StringBuilder();
    for (int record = 0; record <= file.size(); record++) {
      text.append(
          file.raw(
                  record == 0 ? 0 : file.end(record - 1),
                  record == file.size() ? file.bytes().length : file.start(record))
              .strip());
    }
    return text.toString();
  }

  @Override
  public int size() {
    return records.length + 1;
  }

  @Override
  public Entry get(int index) {
    if (index == 0) {
      return frame;
    }
    int record = records[index - 1];
    String text = textOf(record);
    if (splines.contains(record)) {
      text +=
          Arrays.stream(file.references(record))
              .mapToObj(this::textOf)
              .collect(Collectors.joining());
    }
    Entry changeable = special.get(record);
    return changeable == null
        ? Entry.fixed(file.id(record), file.place(record), text)
        : new Entry(
            file.id(record),
            file.place(record),
            text,
            changeable.residue(),
            changeable.payload(),
            changeable.form());
  }

  private String textOf(int record) {
    return file.raw(file.start(record), file.end(record));
  }
}
