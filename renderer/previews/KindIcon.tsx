import { File, FileArchive, FileText, Film, Image, type LucideIcon, Music } from 'lucide-react';
import type { JSX } from 'react';
import { type FileKind, kindOf } from '#shared/file-kinds.ts';
import { nameOf } from '#shared/paths.ts';

const ICONS: Record<FileKind, LucideIcon> = {
  video: Film,
  photos: Image,
  audio: Music,
  documents: FileText,
  archives: FileArchive,
  other: File,
};

export function KindIcon({ path, size }: { path: string; size: number }): JSX.Element {
  const Icon = ICONS[kindOf(nameOf(path))];
  return <Icon style={{ width: size, height: size }} strokeWidth={size > 24 ? 1.25 : 1.75} aria-hidden />;
}
