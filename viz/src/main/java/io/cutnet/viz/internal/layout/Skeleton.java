package io.cutnet.viz.internal.layout;

import io.cutnet.viz.internal.scene.Flow;
import io.cutnet.viz.internal.scene.Flow.Course;
import io.cutnet.viz.internal.scene.Scene;
import io.cutnet.viz.internal.scene.Scene.End;
import io.cutnet.viz.internal.svg.Point;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A scene as a graph whose edges all run down the page, which is what {@code dot} draws well.
 *
 * <p>A wire that must change direction does so at a <em>turn</em>: a cap between two upper ports,
 * like an axiom, a cup between two lower ones, like a cut, and both where it closes a cycle. The
 * <em>vertices</em> are the nodes of the scene, then the turns.
 */
final class Skeleton {
  /** The slot of an end at a turn. */
  static final int TURN = -1;

  /** A stretch of a wire, from its upper end to its lower. The wire may run up it. */
  record Leg(End upper, End lower, boolean rising) {}

  final Scene scene;
  final List<Course> courses = new ArrayList<>();

  /** By wire: its legs, from source to target. */
  final List<List<Leg>> legs = new ArrayList<>();

  /** By vertex: the box it lies in. */
  final IntArrayList homes = new IntArrayList();

  final List<Outline> outlines = new ArrayList<>();
  private final List<SortedSet<Integer>> tops = new ArrayList<>();
  private final List<SortedSet<Integer>> bottoms = new ArrayList<>();

  Skeleton(Scene scene, Flow flow) {
    this.scene = scene;
    for (Scene.Node node : scene.nodes()) {
      homes.add(node.box());
      tops.add(new TreeSet<>());
      bottoms.add(new TreeSet<>());
    }
    for (Scene.Wire wire : scene.wires()) {
      Course course = flow.course(scene, wire);
      courses.add(course);
      side(course.source().node(), course.sourceOnTop()).add(course.source().slot());
      side(course.target().node(), course.targetOnTop()).add(course.target().slot());
    }
    for (int node = 0; node < scene.nodes().size(); node++) {
      int ports = Math.max(side(node, true).size(), side(node, false).size());
      outlines.add(Outline.of(scene.nodes().get(node), ports));
    }
    BitSet closing = wiresThatCloseCycles();
    for (int wire = 0; wire < courses.size(); wire++) {
      legs.add(route(courses.get(wire), closing.get(wire)));
    }
  }

  /** The slots on one side of a node, from left to right. */
  SortedSet<Integer> side(int node, boolean top) {
    return (top ? tops : bottoms).get(node);
  }

  /** Where a port is, from the centre of its node. */
  Point offset(End end, boolean top) {
    SortedSet<Integer> side = side(end.node(), top);
    return outlines.get(end.node()).port(side.headSet(end.slot()).size(), side.size(), top);
  }

  private List<Leg> route(Course course, boolean closesCycle) {
    End source = course.source();
    End target = course.target();
    boolean rises = course.sourceOnTop();
    if (rises != course.targetOnTop() && !closesCycle) {
      return List.of(leg(source, target, rises));
    }
    End turn = addTurn(course);
    if (rises == course.targetOnTop()) {
      return List.of(leg(source, turn, rises), leg(turn, target, !rises));
    }
    End back = addTurn(course);
    return List.of(leg(source, turn, rises), leg(turn, back, !rises), leg(back, target, rises));
  }

  private static Leg leg(End from, End to, boolean rising) {
    return rising ? new Leg(to, from, true) : new Leg(from, to, false);
  }

  /** A turn lies in the innermost box that holds both ends, not counting a port on its border. */
  private End addTurn(Course course) {
    int one = home(course.source(), course.sourceOnTop());
    int other = home(course.target(), course.targetOnTop());
    while (one != other) {
      int inner = Math.max(one, other);
      other = Math.min(one, other);
      one = scene.boxes().get(inner).parent();
    }
    homes.add(one);
    return new End(homes.size() - 1, TURN);
  }

  private int home(End end, boolean top) {
    int box = homes.get(end.node());
    boolean outward = !top && box != Scene.NONE && scene.boxes().get(box).owner() == end.node();
    return outward ? scene.boxes().get(box).parent() : box;
  }

  /** Of the wires that need no turn otherwise, enough to break every cycle. */
  private BitSet wiresThatCloseCycles() {
    Arcs arcs = new Arcs(scene.nodes().size());
    IntArrayList wires = new IntArrayList();
    for (int wire = 0; wire < courses.size(); wire++) {
      Course course = courses.get(wire);
      if (course.sourceOnTop() != course.targetOnTop()) {
        Leg leg = leg(course.source(), course.target(), course.sourceOnTop());
        arcs.add(leg.upper().node(), leg.lower().node());
        wires.add(wire);
      }
    }
    BitSet closing = new BitSet();
    arcs.search().closing().stream().forEach(arc -> closing.set(wires.get(arc)));
    return closing;
  }
}
