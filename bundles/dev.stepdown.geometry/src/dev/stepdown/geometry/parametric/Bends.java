package dev.stepdown.geometry.parametric;

/** The second derivatives of a surface at a place, with the first. */
public record Bends(Tangents tangents, Vector3 alongUu, Vector3 alongUv, Vector3 alongVv) {
  /** Returns the second fundamental form for a normal. */
  Form form(Vector3 normal) {
    return new Form(normal, normal.dot(alongUu), normal.dot(alongUv), normal.dot(alongVv));
  }

  /** Returns the unit normal and its two first derivatives, which are no numbers at a pole. */
  Tangents normal() {
    Vector3 across = tangents.alongU().cross(tangents.alongV());
    double over = 1 / across.length();
    Vector3 normal = across.times(over);
    Vector3 byU =
        alongUu.cross(tangents.alongV()).plus(tangents.alongU().cross(alongUv)).times(over);
    Vector3 byV =
        alongUv.cross(tangents.alongV()).plus(tangents.alongU().cross(alongVv)).times(over);
    return new Tangents(
        normal, byU.plus(-byU.dot(normal), normal), byV.plus(-byV.dot(normal), normal));
  }
}
