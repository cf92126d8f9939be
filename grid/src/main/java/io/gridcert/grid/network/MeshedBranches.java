package io.gridcert.grid.network;

import io.gridcert.core.api.Internal;
import io.gridcert.core.bundle.NetworkModel.Branch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The branches that lie on a loop, so that losing one splits nothing. Each branch outside a
 * spanning tree closes a loop with the tree's path between its ends.
 */
@Internal
public final class MeshedBranches {
  /** A bus's place in the tree: the branch to its parent, and how far it is from the root. */
  private record TreeLink(int parent, int branch, int depth) {}

  private MeshedBranches() {}

  public static List<Branch> of(List<Branch> branches) {
    Map<Integer, TreeLink> tree = spanningTree(branches);
    boolean[] meshed = new boolean[branches.size()];
    for (int k = 0; k < meshed.length; k++) {
      int one = branches.get(k).from();
      int other = branches.get(k).to();
      if (link(tree, one).branch() != k && link(tree, other).branch() != k) {
        meshed[k] = true;
        while (one != other) {
          int deeper = link(tree, one).depth() >= link(tree, other).depth() ? one : other;
          other = deeper == one ? other : one;
          meshed[link(tree, deeper).branch()] = true;
          one = link(tree, deeper).parent();
        }
      }
    }
    return IntStream.range(0, meshed.length)
        .filter(k -> meshed[k])
        .mapToObj(branches::get)
        .toList();
  }

  private static Map<Integer, TreeLink> spanningTree(List<Branch> branches) {
    Map<Integer, List<Integer>> atBus = new HashMap<>();
    for (int k = 0; k < branches.size(); k++) {
      atBus.computeIfAbsent(branches.get(k).from(), bus -> new ArrayList<>()).add(k);
      atBus.computeIfAbsent(branches.get(k).to(), bus -> new ArrayList<>()).add(k);
    }
    Map<Integer, TreeLink> tree = new HashMap<>();
    Deque<Integer> queue = new ArrayDeque<>();
    for (int root : atBus.keySet()) {
      if (tree.putIfAbsent(root, new TreeLink(root, -1, 0)) == null) {
        queue.add(root);
      }
      while (!queue.isEmpty()) {
        int bus = queue.remove();
        for (int k : atBus.getOrDefault(bus, List.of())) {
          int far = branches.get(k).from() == bus ? branches.get(k).to() : branches.get(k).from();
          if (tree.putIfAbsent(far, new TreeLink(bus, k, link(tree, bus).depth() + 1)) == null) {
            queue.add(far);
          }
        }
      }
    }
    return tree;
  }

  private static TreeLink link(Map<Integer, TreeLink> tree, int bus) {
    return Objects.requireNonNull(tree.get(bus));
  }
}
