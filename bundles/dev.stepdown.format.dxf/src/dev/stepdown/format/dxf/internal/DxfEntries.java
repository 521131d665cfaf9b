package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.StoredForm;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.model.reading.OfArcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The records of a file for a comparison. Each line, arc or spline edge of a hatch counts as one.
 */
final class DxfEntries {

  private final Drawing drawing;
  private final Tags tags;
  private final Map<String, SplineEntity> splines;
  private final List<Entry> entries = new ArrayList<>();

  private final Map<String, Site> sites;

  /** What stands for some tags, which is nothing for all of a list of members but its first. */
  private final NavigableMap<Integer, String> lists = new TreeMap<>();

  private DxfEntries(Drawing drawing, Map<String, SplineEntity> splines, Map<String, Site> sites) {
    this.sites = sites;
    this.drawing = drawing;
    this.splines = splines;
    tags = drawing.tags();
  }

  static List<Entry> of(Drawing drawing, Map<String, SplineEntity> splines, Map<String, Site> sites)
      throws FormatException {
    return new DxfEntries(drawing, splines, sites).read();
  }

  private void findLists() throws FormatException {
    Map<String, String> successors = new HashMap<>();
    String last = "";
    for (int i = 0; i < drawing.entities().size(); i += 1 + drawing.members(i).size()) {
      String handle = drawing.entities().get(i).run().name(Run.HANDLE);
      successors.put(last, handle);
      last = handle;
    }
    for (MemberList list : MemberList.in(drawing)) {
      if (list.members().length > 0) {
        IntStream.concat(IntStream.of(list.counter()), Arrays.stream(list.members()))
            .forEach(tag -> lists.put(tag, ""));
        lists.put(list.members()[0], list.inRuns(successors));
      }
    }
  }

  private String textOf(int from, int to) {
    StringBuilder text = new StringBuilder();
    int done = from;
    for (Map.Entry<Integer, String> tag : lists.subMap(from, to).entrySet()) {
      text.append(tags.raw(done, tag.getKey())).append(tag.getValue());
      done = tag.getKey() + 1;
    }
    return text + tags.raw(done, to);
  }

  private List<Entry> read() throws FormatException {
    findLists();
    int done = 0;
    for (int i = 0; i < drawing.entities().size(); i++) {
      Drawing.Entity entity = drawing.entities().get(i);
      List<Drawing.Entity> members = drawing.members(i);
      i += members.size();
      addOthers(done, entity.run().from());
      done = drawing.entities().get(i).run().to();
      if (HatchEdge.isHatch(entity)) {
        addHatch(entity);
      } else {
        Entry.Payload payload = payload(entity, members);
        String text = entity.block() + tags.raw(entity.run().from(), done);
        Entry entry =
            new Entry(
                key(entity),
                place(entity.run()),
                text,
                payload instanceof Entry.Fixed ? text : entity.block() + attributes(entity.run()),
                payload);
        entries.add(
            payload instanceof Entry.Fixed
                ? entry
                : entry.with(
                    entity.type().endsWith("POLYLINE")
                        ? DxfForms.ofPolyline(entity, members)
                        : payload instanceof OfArcs
                            ? DxfForms.ofCircle(entity.run())
                            : DxfForms.of(sites.get(entity.run().owner()))));
      }
    }
    addOthers(done, tags.size());
    return entries;
  }

  /** New entities move the handle seed on. */
  private void addOthers(int from, int to) throws FormatException {
    int[] seeds = drawing.variable("$HANDSEED").all(Run.HANDLE);
    for (int start = from; start < to; ) {
      int end = new Run(tags, start + 1, to, "").first(code -> code == Run.TYPE);
      boolean seeded = seeds.length > 0 && seeds[0] >= start && seeds[0] < end;
      entries.add(
          Entry.fixed(
                  "",
                  tags.place(start) + ", " + tags.text(start),
                  seeded
                      ? tags.raw(start, seeds[0]) + tags.raw(seeds[0] + 1, end)
                      : textOf(start, end))
              .with(seeded ? formOfSeed(tags.text(seeds[0])) : StoredForm.NONE));
      start = end;
    }
  }

  private StoredForm formOfSeed(String seed) throws FormatException {
    List<String> claims = new ArrayList<>();
    if (!seed.equalsIgnoreCase(Long.toHexString(drawing.highestHandle() + 1))) {
      claims.add("has the handle seed " + seed);
    }
    Set<String> handles = new HashSet<>();
    for (List<Drawing.Entity> records : List.of(drawing.entities(), drawing.others())) {
      for (Drawing.Entity record : records) {
        if (record.run().has(Run.HANDLE) && !handles.add(record.run().name(Run.HANDLE))) {
          claims.add(
              "heads a file that uses the handle " + record.run().name(Run.HANDLE) + " twice");
        }
      }
    }
    return StoredForm.claiming(claims);
  }

  /** A handle that is used twice names only the first of its entities. */
  private static String key(Drawing.Entity entity) throws FormatException {
    return entity.run().owner().contains(" no. ") ? "" : entity.run().text(Run.HANDLE);
  }

  private String place(Run run) {
    return run.place();
  }

  private Entry.Payload payload(Drawing.Entity entity, List<Drawing.Entity> members)
      throws FormatException {
    SplineEntity spline = splines.get(entity.run().owner());
    if (spline != null) {
      return new Entry.OfSpline(spline);
    }
    boolean circle = entity.type().equals("CIRCLE");
    boolean plain =
        entity.type().endsWith("POLYLINE") && !entity.run().has(40) && !entity.run().has(43);
    return payloadOf(plain || circle ? PlainCurves.of(entity, members) : List.of(), circle);
  }

  private static Entry.Payload payloadOf(List<PlainCurve> pieces, boolean circle) {
    if (pieces.isEmpty()) {
      return new Entry.Fixed();
    }
    return pieces.size() == 1 && pieces.get(0) instanceof Polyline lines
        ? new Entry.OfLines(lines.points())
        : new OfArcs(pieces.stream().flatMap(piece -> piece.segments().stream()).toList(), circle);
  }

  /** Returns what every piece of a rewritten spline has from it: layer, colour, extended data. */
  private String attributes(Run entity) throws FormatException {
    StringBuilder text = new StringBuilder();
    int extended = entity.first(code -> code >= 1000);
    boolean inGroup = false;
    for (int tag = entity.from() + 1;
        tag < extended
            && (tags.code(tag) != Run.SUBCLASS || tags.text(tag).equalsIgnoreCase("AcDbEntity"));
        tag++) {
      int code = tags.code(tag);
      if (code == EntityWriter.APPLICATION_GROUP) {
        inGroup = tags.text(tag).startsWith("{");
      } else if (!inGroup
          && code != Run.HANDLE
          && !EntityWriter.REWRITTEN.contains(code)
          && !EntityWriter.NORMAL.contains(code)
          && !EntityWriter.OF_POLYLINES.contains(code)) {
        text.append(tags.raw(tag, tag + 1));
      }
    }
    for (int tag = extended; tag < entity.to(); tag++) {
      if (tags.code(tag) >= 1000) {
        text.append(tags.raw(tag, tag + 1));
      }
    }
    return text.toString();
  }

  /**
   * The hatch's own entry holds all but those edges, and by how much each count of edges is off.
   */
  private void addHatch(Drawing.Entity hatch) throws FormatException {
    List<HatchEdge> edges =
        HatchEdge.in(hatch).stream().filter(edge -> edge.kind() != HatchEdge.POLYLINE).toList();
    Map<Integer, Long> counts =
        edges.stream().collect(Collectors.groupingBy(HatchEdge::counter, Collectors.counting()));
    StringBuilder rest = new StringBuilder();
    List<Entry> changeable = new ArrayList<>();
    int done = hatch.run().from();
    for (HatchEdge edge : edges) {
      Run data = edge.data();
      if (edge.counter() >= done) {
        rest.append(textOf(done, edge.counter()))
            .append(data.numberAt(edge.counter()) - counts.get(edge.counter()));
        done = edge.counter() + 1;
      }
      SplineEntity spline = splines.get(data.owner());
      if (spline != null || edge.kind() == HatchEdge.LINE || edge.kind() == HatchEdge.ARC) {
        rest.append(textOf(done, data.from()));
        done = data.to();
        // The length of the rest so far tells where among the other tags the edge stands.
        changeable.add(
            new Entry(
                "",
                place(data),
                rest.length() + tags.raw(data.from(), data.to()),
                Integer.toString(rest.length()),
                spline != null
                    ? new Entry.OfSpline(spline)
                    : payloadOf(PlainCurves.of(edge), false),
                spline != null ? DxfForms.of(sites.get(data.owner())) : StoredForm.NONE));
      }
    }
    entries.add(
        Entry.fixed(
            key(hatch), place(hatch.run()), hatch.block() + rest + textOf(done, hatch.run().to())));
    entries.addAll(changeable);
  }
}
