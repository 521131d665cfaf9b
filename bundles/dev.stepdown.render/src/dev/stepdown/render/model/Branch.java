package dev.stepdown.render.model;

import dev.stepdown.geometry.Affine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A place in the tree of a model: an instance of an assembly or a part, a body, or a layer. It
 * equals no other.
 */
public final class Branch {
  private final Optional<Branch> parent;
  private final String name;
  private final Affine toWorld;
  private final OptionalInt colour;
  private final int shapes;
  private final List<Branch> children = new ArrayList<>();

  /** The shapes are given by their place in the model's list. */
  Branch(Optional<Branch> parent, String name, Affine toWorld, OptionalInt colour, int shapes) {
    this.parent = parent;
    this.name = name;
    this.toWorld = toWorld;
    this.colour = colour;
    this.shapes = shapes;
    parent.ifPresent(holder -> holder.children.add(this));
  }

  public Optional<Branch> parent() {
    return parent;
  }

  public String name() {
    return name;
  }

  public Affine toWorld() {
    return toWorld;
  }

  /** Returns the colour of the faces in it that have none of their own. */
  public OptionalInt colour() {
    return colour;
  }

  int shapes() {
    return shapes;
  }

  public List<Branch> children() {
    return Collections.unmodifiableList(children);
  }

  /** Tells whether it is one of some branches, or lies in one. */
  public boolean isWithin(Set<Branch> some) {
    return some.contains(this) || parent.isPresent() && parent.get().isWithin(some);
  }

  /** Returns the names from below the top down to it. */
  public List<String> path() {
    return parent
        .map(holder -> Stream.concat(holder.path().stream(), Stream.of(name)).toList())
        .orElse(List.of());
  }
}
