package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Identity;
import dev.stepdown.format.step.internal.part21.Strings;
import dev.stepdown.model.StepSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What each application protocol asks of a file beside its shapes. Nothing is known of people or
 * dates, so those are placeholders.
 */
final class Protocol {
  private static final String NO_NAME = "''";
  private static final String UNKNOWN = "'unspecified'";

  private static final Set<String> AP203_LEVELS =
      Set.of("unclassified", "classified", "proprietary", "confidential", "secret", "top_secret");
  private static final Set<String> AP203_STATUSES =
      Set.of("approved", "not_yet_approved", "disapproved", "withdrawn");

  private final Instances out;
  private final StepSchema schema;
  private final String productContext;
  private final String definitionContext;
  private final List<String> products = new ArrayList<>();
  private final List<String> versions = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>();
  private final List<String> usages = new ArrayList<>();
  private final Set<String> numbers = new HashSet<>();
  private final SortedSet<String> notes = new TreeSet<>();

  /** The items at each level of security, and with each status of approval. */
  private final Map<String, List<String>> classified = new TreeMap<>();

  private final Map<String, List<String>> approved = new TreeMap<>();
  private final Map<String, String> levelsOfDefinitions = new HashMap<>();

  Protocol(Instances out, StepSchema schema) {
    this.out = out;
    this.schema = schema;
    String application =
        out.add(
            "APPLICATION_CONTEXT",
            switch (schema) {
              case AP203 ->
                  "'configuration controlled 3d designs of mechanical parts and assemblies'";
              case AP214 -> "'automotive design'";
              case AP242 -> "'managed model based 3d engineering'";
            });
    out.add(
        "APPLICATION_PROTOCOL_DEFINITION",
        "'international standard'",
        switch (schema) {
          case AP203 -> "'config_control_design',1994";
          case AP214 -> "'automotive_design',2000";
          case AP242 -> "'ap242_managed_model_based_3d_engineering',2014";
        },
        application);
    productContext =
        out.add(
            schema == StepSchema.AP203 ? "MECHANICAL_CONTEXT" : "PRODUCT_CONTEXT",
            NO_NAME,
            application,
            "'mechanical'");
    definitionContext =
        out.add(
            schema == StepSchema.AP203 ? "DESIGN_CONTEXT" : "PRODUCT_DEFINITION_CONTEXT",
            "'part definition'",
            application,
            "'design'");
  }

  /** Adds a product, and returns its definition. */
  String define(String name, Identity identity) {
    String given = identity.number().isBlank() ? name : identity.number();
    String number = given;
    for (int count = 2; !numbers.add(number); count++) {
      number = given + "-" + count;
    }
    if (!number.equals(given) && !identity.number().isBlank()) {
      notes.add("Parts that would share a part number have a suffix such as -2.");
    }
    String product =
        out.add(
            "PRODUCT",
            Strings.encode(number),
            Strings.encode(name),
            Strings.encode(identity.description()),
            List.of(productContext));
    String revision = Strings.encode(identity.revision());
    String version =
        schema == StepSchema.AP203
            ? out.add(
                "PRODUCT_DEFINITION_FORMATION_WITH_SPECIFIED_SOURCE",
                revision,
                NO_NAME,
                product,
                ".NOT_KNOWN.")
            : out.add("PRODUCT_DEFINITION_FORMATION", revision, NO_NAME, product);
    String definition =
        out.add("PRODUCT_DEFINITION", "'design'", NO_NAME, version, definitionContext);
    products.add(product);
    versions.add(version);
    definitions.add(definition);
    String level = allowed(identity.security(), AP203_LEVELS, "unclassified", "classified");
    levelsOfDefinitions.put(definition, level);
    assign(classified, level, version);
    String status =
        allowed(identity.approval(), AP203_STATUSES, "not_yet_approved", "not_yet_approved");
    assign(approved, status, version);
    assign(approved, status, definition);
    return definition;
  }

  /** AP203 needs a word in any case, and knows only a few. */
  private String allowed(String word, Set<String> known, String forNone, String forOthers) {
    String spelt = word.strip().toLowerCase(Locale.ROOT).replace(' ', '_');
    if (schema != StepSchema.AP203) {
      return word;
    } else if (word.isEmpty() || known.contains(spelt)) {
      return word.isEmpty() ? forNone : spelt;
    }
    notes.add("AP203 has no word for '" + word + "', so that is written as '" + forOthers + "'.");
    return forOthers;
  }

  private static void assign(Map<String, List<String>> items, String word, String item) {
    if (!word.isEmpty()) {
      items.computeIfAbsent(word, none -> new ArrayList<>()).add(item);
    }
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  /** Adds one use of a part in an assembly, both given by their definitions. */
  String use(String name, String assembly, String part) {
    usages.add(
        out.add(
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE",
            "'" + (usages.size() + 1) + "'",
            name,
            NO_NAME,
            assembly,
            part,
            schema == StepSchema.AP242 ? "'" + (usages.size() + 1) + "'" : "$"));
    String usage = usages.get(usages.size() - 1);
    assign(classified, schema == StepSchema.AP203 ? levelsOfDefinitions.get(assembly) : "", usage);
    return usage;
  }

  /** Returns the whole file. A fixed date keeps the bytes the same from run to run. */
  String file(String description, String fileName, boolean styled, boolean validated) {
    out.add(
        "PRODUCT_RELATED_PRODUCT_CATEGORY",
        schema == StepSchema.AP203 ? "'detail'" : "'part'",
        "$",
        products);
    String organisation = out.add("ORGANIZATION", "$", UNKNOWN, NO_NAME);
    if (schema == StepSchema.AP203) {
      addConfigurationControl(organisation);
    } else {
      out.add(
          "APPLIED_ORGANIZATION_ASSIGNMENT",
          organisation,
          out.add("ORGANIZATION_ROLE", "'id owner'"),
          products);
      classify("APPLIED_SECURITY_CLASSIFICATION_ASSIGNMENT");
      approve("APPLIED_APPROVAL_ASSIGNMENT");
    }
    String schemas =
        switch (schema) {
          case AP203 ->
              "'CONFIG_CONTROL_DESIGN'"
                  + (validated ? ",'GEOMETRIC_VALIDATION_PROPERTIES_MIM'" : "")
                  + (styled ? ",'SHAPE_APPEARANCE_LAYER_MIM'" : "");
          case AP214 -> "'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'";
          case AP242 -> "'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }'";
        };
    return "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('"
        + description
        + "'),'2;1');\nFILE_NAME("
        + Strings.encode(fileName)
        + ",'2000-01-01T00:00:00',(''),(''),'Stepdown','Stepdown','');\nFILE_SCHEMA(("
        + schemas
        + "));\nENDSEC;\nDATA;\n"
        + out.text()
        + "ENDSEC;\nEND-ISO-10303-21;\n";
  }

  /** AP203 requires an owner, a date, an approval and a classification for each product. */
  private void addConfigurationControl(String organisation) {
    String person =
        out.add(
            "PERSON_AND_ORGANIZATION",
            out.add("PERSON", UNKNOWN, UNKNOWN, "$", "$", "$", "$"),
            organisation);
    String date =
        out.add(
            "DATE_AND_TIME",
            out.add("CALENDAR_DATE", 2000, 1, 1),
            out.add(
                "LOCAL_TIME",
                0,
                0,
                0.0,
                out.add("COORDINATED_UNIVERSAL_TIME_OFFSET", 0, "$", ".AHEAD.")));
    List<String> classification = classify("CC_DESIGN_SECURITY_CLASSIFICATION");
    new TreeMap<>(
            Map.of(
                "'creator'",
                both(versions, definitions),
                "'design_owner'",
                products,
                "'design_supplier'",
                versions,
                "'classification_officer'",
                classification))
        .forEach(
            (role, items) ->
                out.add(
                    "CC_DESIGN_PERSON_AND_ORGANIZATION_ASSIGNMENT",
                    person,
                    out.add("PERSON_AND_ORGANIZATION_ROLE", role),
                    items));
    out.add(
        "CC_DESIGN_DATE_AND_TIME_ASSIGNMENT",
        date,
        out.add("DATE_TIME_ROLE", "'creation_date'"),
        definitions);
    out.add(
        "CC_DESIGN_DATE_AND_TIME_ASSIGNMENT",
        date,
        out.add("DATE_TIME_ROLE", "'classification_date'"),
        classification);
    classification.forEach(each -> assign(approved, "not_yet_approved", each));
    for (String approval : approve("CC_DESIGN_APPROVAL")) {
      out.add(
          "APPROVAL_PERSON_ORGANIZATION", person, approval, out.add("APPROVAL_ROLE", "'approver'"));
      out.add("APPROVAL_DATE_TIME", date, approval);
    }
  }

  private List<String> classify(String assignment) {
    return assignAll(
        classified,
        assignment,
        level ->
            out.add(
                "SECURITY_CLASSIFICATION",
                NO_NAME,
                NO_NAME,
                out.add("SECURITY_CLASSIFICATION_LEVEL", level)));
  }

  private List<String> approve(String assignment) {
    return assignAll(
        approved,
        assignment,
        status -> out.add("APPROVAL", out.add("APPROVAL_STATUS", status), NO_NAME));
  }

  /** Returns what it has assigned, which is made from each word with its quotes. */
  private List<String> assignAll(
      Map<String, List<String>> items, String assignment, UnaryOperator<String> maker) {
    List<String> made = new ArrayList<>();
    items.forEach(
        (word, some) -> {
          made.add(maker.apply(Strings.encode(word)));
          out.add(assignment, made.get(made.size() - 1), some);
        });
    return made;
  }

  private static List<String> both(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
