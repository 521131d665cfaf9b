package dev.stepdown.cli.internal;

import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.points.OptionException;

/** Words the engine's remedies in terms of flags. */
final class Remedies {
  private Remedies() {}

  static String text(Problem problem) {
    return problem.text(Remedies::of);
  }

  static String text(IllegalArgumentException wrong) {
    return wrong instanceof OptionException option ? text(option.problem()) : wrong.getMessage();
  }

  private static String of(Remedy remedy) {
    return switch (remedy) {
      case KEEP_ENDS -> "use --keep-ends 0";
      case KEEP_ONLY_ENDS -> "use neither --angle nor --keep-ends above 0";
      case LOOSEN_JOINS -> "raise --gap or --kink, or give them as any";
      case WRITE_GEOMETRY_ONLY -> "pass --geometry-only to write the rest";
      case REPAIR -> "try --repair";
      case CENTRE_MESH -> "move it to the origin with --centre, or write .glb";
      case CHOOSE_VIEW -> "project them with --view top, front, right or iso";
      case CHOOSE_PART -> "choose one with --part, or write all with --each-part";
      case DRAW_EDGES -> "draw its edges with --geometry-only and --view top, front, right or iso";
      case DROP_VIEW -> "leave out --view";
      case ALLOW_MORE_MEMORY -> "allow Java more, for example with STEPDOWN_JAVA_OPTS=-Xmx8g";
      case CHOOSE_COLUMNS -> "say which to use, such as --columns x,y,z";
      case CHOOSE_FIRST_COLUMN -> "say which with --columns=-,x,y,z or --columns x,y,z,w";
      case CHOOSE_DECIMAL_MARK ->
          "say which starts the decimals with --decimal point or --decimal comma";
      case RAISE_DEGREE_ANOTHER_WAY ->
          "for more than --degree gives, use --lagrange, or --closed with --order";
      case CLOSE_CURVE -> "--order, --steps and --poles need --closed";
      case GIVE_GRID -> "--boundary needs --grid";
      case CHOOSE_ONE_KIND -> "give only one of --closed, --grid, --lagrange and tangents";
      case DROP_DEGREE -> "--degree does not go with --lagrange, --order or --grid";
      case DROP_SMOOTHING -> "leave out --smooth";
      case USE_UNIFORM_PARAMETERS -> "--order, --steps and --poles take uniform parameters";
    };
  }
}
