import { Check, CircleHelp, CornerUpRight, Minus, Pencil, Plus, X } from 'lucide-react';
import type { CompareRow } from '#shared/compare/results.ts';
import type { StatusLook } from '../tasks/ResultRow.tsx';

export const STATUS_LOOKS: Record<CompareRow['status'], StatusLook> = {
  missing: { label: 'Missing', tone: 'danger', icon: X },
  changed: { label: 'Changed', tone: 'warning', icon: Pencil },
  unreadable: { label: 'Not checked', tone: 'warning', icon: CircleHelp },
  elsewhere: { label: 'Elsewhere', tone: 'accent', icon: CornerUpRight },
  same: { label: 'Same', tone: 'success', icon: Check },
  extra: { label: 'Extra', tone: 'neutral', icon: Plus },
  'left-out': { label: 'Left out', tone: 'neutral', icon: Minus },
};
