import { nameOf } from '#shared/paths.ts';
import type { FileTable } from '../walk/file-table.ts';
import type { FolderNode } from './folder-tree.ts';

interface Shape {
  id: number;
  members: FolderNode[];
}

/**
 * The sets of folders with the same relative names and contents. A set that only repeats
 * what its parents' set says is left out.
 */
export function findIdentical(tree: FolderNode[], files: FileTable, contentOf: Uint32Array): FolderNode[][] {
  const shapes = new Map<string, Shape>();
  const shapeOf = new Map<FolderNode | undefined, Shape>();
  for (const node of tree.toReversed()) {
    if (!node.allCopied) continue;
    const entries = [
      ...node.fileIds.map((id) => `${files.name(id)}/${contentOf[id]}`),
      ...node.children.map((child) => `${nameOf(child.folder.path)}//${shapeOf.get(child)?.id}`),
    ];
    const key = entries.sort().join('\0');
    const shape = shapes.get(key) ?? { id: shapes.size, members: [] };
    shapes.set(key, shape);
    shapeOf.set(node, shape);
    shape.members.push(node);
  }

  const isImplied = (members: FolderNode[]): boolean => {
    const above = shapeOf.get(members[0]?.parent);
    return (
      above?.members.length === members.length && members.every(({ parent }) => shapeOf.get(parent) === above)
    );
  };
  return [...shapes.values()]
    .map(({ members }) => members)
    .filter((members) => members.length > 1 && members[0]?.size && !isImplied(members));
}
