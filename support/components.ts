/** Numbers the strongly connected components of a graph (Tarjan's method, with no recursion). */
export function componentsOf<Node>(
  nodes: Iterable<Node>,
  successors: (node: Node) => readonly Node[],
): Map<Node, number> {
  const components = new Map<Node, number>();
  const numbers = new Map<Node, number>();
  const open: Node[] = [];
  const path: { node: Node; rest: Node[]; lowest: number }[] = [];
  const enter = (node: Node): void => {
    path.push({ node, rest: [...successors(node)], lowest: numbers.size });
    numbers.set(node, numbers.size);
    open.push(node);
  };
  for (const root of nodes) {
    if (!numbers.has(root)) enter(root);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const next = top.rest.pop();
      if (next === undefined) {
        path.pop();
        if (top.lowest === numbers.get(top.node))
          for (const member of open.splice(open.lastIndexOf(top.node))) components.set(member, top.lowest);
        else path[path.length - 1].lowest = Math.min(path[path.length - 1].lowest, top.lowest);
      } else if (!numbers.has(next)) enter(next);
      else if (!components.has(next)) top.lowest = Math.min(top.lowest, numbers.get(next)!);
    }
  }
  return components;
}
