package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.StoredForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The entities of a file for a comparison, without the pointers and numbers of their lines. */
final class IgesEntries {

  private final IgesFile file;
  private final Cards cards;

  private IgesEntries(IgesFile file) {
    this.file = file;
    cards = file.cards();
  }

  static List<Entry> of(IgesFile file, Map<String, SplineRecord> splines) throws FormatException {
    IgesEntries reader = new IgesEntries(file);
    List<Entry> entries = new ArrayList<>(List.of(reader.start(), reader.global()));
    for (Entity entity : file.entities()) {
      entries.add(reader.entry(entity, Optional.ofNullable(splines.get(entity.id()))));
    }
    entries.add(reader.terminate());
    return entries;
  }

  /** Counts and sequence numbers change with a conversion, but those that were right stay right. */
  private Entry terminate() {
    List<String> faults = new ArrayList<>();
    String counts = cards.columns(cards.first('T'), 0, Cards.LETTER);
    for (int i = 0; i < 4; i++) {
      char section = "SGDP".charAt(i);
      if (!isNumber(
          counts.substring(i * IgesFile.FIELD_WIDTH + 1, (i + 1) * IgesFile.FIELD_WIDTH),
          cards.count(section))) {
        faults.add("miscounts section " + section);
      }
      if (!IntStream.range(0, cards.count(section))
          .allMatch(line -> isNumber(cards.sequence(cards.first(section) + line), line + 1))) {
        faults.add("has wrong sequence numbers in section " + section);
      }
    }
    return Entry.fixed(
            "T",
            "the numbering of lines",
            counts.substring(4 * IgesFile.FIELD_WIDTH) + cards.sequence(cards.first('T')))
        .with(StoredForm.claiming(faults));
  }

  private static boolean isNumber(String text, int number) {
    String digits = text.strip();
    return digits.endsWith(Integer.toString(number))
        && digits
            .chars()
            .limit(digits.length() - Integer.toString(number).length())
            .allMatch(c -> c == '0');
  }

  private StoredForm formOf(Entity entity, Optional<SplineRecord> spline) {
    List<String> claims = new ArrayList<>(spline.map(SplineRecord::claims).orElse(List.of()));
    int card = cards.first('D') + entity.number();
    if (!isNumber(cards.columns(card, 0, IgesFile.FIELD_WIDTH), entity.type())) {
      claims.add("has two different types in its directory entry");
    }
    if (!isNumber(
        cards.columns(card, 3 * IgesFile.FIELD_WIDTH, 4 * IgesFile.FIELD_WIDTH),
        entity.cardCount())) {
      claims.add("miscounts its parameter lines");
    }
    int first = entity.firstCard() - cards.first('P') + 1;
    if (spline.isPresent()
        && IntStream.range(first, first + entity.cardCount())
            .anyMatch(line -> file.ownerOf(line) != entity.number())) {
      claims.add("has parameter lines that do not point back to it");
    }
    return StoredForm.claiming(claims);
  }

  private String columns(int first, int count, int width) {
    return IntStream.range(first, first + count)
        .mapToObj(card -> cards.columns(card, 0, width))
        .collect(Collectors.joining());
  }

  private Entry start() {
    return Entry.fixed("S", "the start section", columns(0, cards.first('G'), Cards.LETTER));
  }

  private Entry global() throws FormatException {
    Fields fields = file.global().fields();
    String kept =
        IntStream.range(0, Math.max(fields.size(), GlobalSection.RESOLUTION))
            .filter(index -> index != GlobalSection.RESOLUTION)
            .mapToObj(fields::raw)
            .toList()
            .toString();
    return new Entry(
        "G",
        "the global section",
        columns(cards.first('G'), cards.count('G'), Cards.LETTER),
        kept,
        new Entry.OfAccuracy(file.global().resolution() * file.global().unitMm()));
  }

  private Entry entry(Entity entity, Optional<SplineRecord> spline) {
    int card = cards.first('D') + entity.number() - 1;
    int field = IgesFile.FIELD_WIDTH;
    String attributes =
        cards.columns(card, 2 * field, Cards.LETTER)
            + cards.columns(card + 1, field, 3 * field)
            + cards.columns(card + 1, 5 * field, Cards.LETTER);
    String text =
        entity.type()
            + " "
            + entity.form()
            + attributes
            + (entity.type() == 0
                ? ""
                : columns(entity.firstCard(), entity.cardCount(), Cards.LETTER));
    String place = entity.type() == 0 ? entity.id() : file.place(entity);
    return spline
        .map(
            record ->
                new Entry(
                    entity.id(),
                    place,
                    text,
                    attributes + record.kept(),
                    new Entry.OfSpline(record.spline())))
        .orElse(Entry.fixed(entity.id(), place, text))
        .with(formOf(entity, spline));
  }
}
