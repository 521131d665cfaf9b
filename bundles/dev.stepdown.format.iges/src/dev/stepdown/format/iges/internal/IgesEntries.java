package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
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
    return entries;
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
        .orElse(Entry.fixed(entity.id(), place, text));
  }
}
