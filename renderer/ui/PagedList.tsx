import { type ReactElement, type ReactNode, useCallback, useEffect, useState } from 'react';
import { VirtualList, type VirtualListProps } from './VirtualList.tsx';

const PAGE_ROWS = 100;

interface PagedListProps<Row> extends Omit<VirtualListProps, 'renderRow' | 'onRange'> {
  /** Fetches rows from main. A new function fetches them again, so keep it in `useCallback`. */
  load(start: number, count: number): Promise<Row[]>;
  renderRow(row: Row, index: number): ReactNode;
}

/** A virtual list whose rows stay in main. It holds only the pages in view. */
export function PagedList<Row>({ load, renderRow, ...list }: PagedListProps<Row>): ReactElement {
  const [start, setStart] = useState(0);
  const [end, setEnd] = useState(PAGE_ROWS);
  const [held, setHeld] = useState({ start: 0, rows: [] as Row[] });

  const onRange = useCallback((first: number, last: number) => {
    setStart(Math.floor(first / PAGE_ROWS) * PAGE_ROWS);
    setEnd(Math.ceil((last + 1) / PAGE_ROWS) * PAGE_ROWS);
  }, []);

  useEffect(() => {
    let wanted = true;
    void load(start, end - start).then((rows) => wanted && setHeld({ start, rows }));
    return () => {
      wanted = false;
    };
  }, [load, start, end]);

  function renderHeld(index: number): ReactNode {
    const row = held.rows[index - held.start];
    return row === undefined ? null : renderRow(row, index);
  }
  return <VirtualList {...list} onRange={onRange} renderRow={renderHeld} />;
}
