import { digestOf } from '../cache/digest';

export interface Node {
  readonly hash: string;
  readonly imports: readonly string[];
}

interface Visit {
  readonly file: string;
  readonly node: Node;
  readonly position: number;
  lowest: number;
  next: number;
}

/**
 * Digests of files with all that they import, in time linear in the graph. Files that import each
 * other share one digest; Tarjan's algorithm finds them, without recursion as chains can be long.
 */
export class ClosureDigests {
  private readonly digests = new Map<string, string>();

  constructor(private readonly nodeOf: (file: string) => Node) {}

  of(file: string): string {
    if (!this.digests.has(file)) this.explore(file);
    return this.digests.get(file) ?? '';
  }

  private explore(start: string): void {
    const open: Visit[] = [];
    const path: Visit[] = [];
    const positions = new Map<string, number>();
    const enter = (file: string): void => {
      const position = open.length;
      const visit = { file, node: this.nodeOf(file), position, lowest: position, next: 0 };
      positions.set(file, position);
      open.push(visit);
      path.push(visit);
    };

    enter(start);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const target = visit.node.imports[visit.next++];
      if (target === undefined) {
        path.pop();
        const parent = path.at(-1);
        if (visit.lowest === visit.position) this.close(open.splice(visit.position));
        else if (parent) parent.lowest = Math.min(parent.lowest, visit.lowest);
      } else if (!this.digests.has(target)) {
        const position = positions.get(target);
        if (position === undefined) enter(target);
        else visit.lowest = Math.min(visit.lowest, position);
      }
    }
  }

  private close(component: Visit[]): void {
    const lines = component.map(({ file, node }) =>
      [file, node.hash, ...node.imports.map((target) => this.digests.get(target) ?? target)].join(),
    );
    const digest = digestOf(lines.sort().join('\n'));
    for (const { file } of component) this.digests.set(file, digest);
  }
}
